"""How static files are stored for serving."""

from typing import Any

from whitenoise.storage import CompressedStaticFilesStorage


class GzipStorage(CompressedStaticFilesStorage):  # type: ignore[misc]
    """Brotli would add most of a minute to the first start."""

    def create_compressor(self, **kwargs: Any) -> Any:
        return super().create_compressor(**kwargs, use_brotli=False)
