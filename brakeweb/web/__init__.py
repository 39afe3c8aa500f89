"""What every app stands on: API conventions, middleware, paging, PDFs, sheets and widgets."""
