// @ts-check
// A kept page may have changed its language with no server, whose own pages follow this cookie.

const YEAR_S = 365 * 24 * 3600;
const secure = location.protocol === "https:" ? "; Secure" : "";
document.cookie = `django_language=${document.documentElement.lang}; Path=/; Max-Age=${YEAR_S}; SameSite=Lax${secure}`;

export {};
