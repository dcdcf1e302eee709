/** Without those that are words too, such as `IT` and `PIN`, or that have no vowel and so give themselves away. */
const acronyms =
  `2FA ACL AI API ARN AWS BIC CDN CLI CMS CPU CRM CSS CSV CTA DB DKIM DNS EAN EU EUR FAQ GDPR GIF GPU GUID
  HMAC HTML HTTP HTTPS IBAN ID IMAP IP ISBN ISO JPEG JSON JWKS JWT LDAP LLM MCP MFA MIME NPS OIDC OS OTP PDF PKCE PNG QR
  RBAC RSS RSVP SAML SCIM SDK SEO SHA SKU SLA SMS SMTP SQL SSH SSL SSO SVG TLS TOTP TTL UI UID UK URI URL USA USD UTC UTM
  UUID VAT VIP XML`.split(/\s+/)

const mixed = 'OAuth OAuth2 OpenID OpenAI GitHub GitLab GraphQL LinkedIn PayPal YouTube iOS IPv4 IPv6'.split(
  ' ',
)
const plurals = ['IDs', 'URLs', 'URIs', 'APIs', 'IPs', 'SKUs', 'FAQs', 'PDFs', 'UUIDs', 'LLMs']

/** Words with capitals of their own, by their lower case. */
export const spellings: ReadonlyMap<string, string> = new Map(
  [...acronyms, ...mixed, ...plurals].map((word) => [word.toLowerCase(), word]),
)

/** Finds the words whose capitals would split them in two. */
export const unsplittable = new RegExp(`(?:${[...mixed, ...plurals].join('|')}|oAuth)(?![a-z])`, 'g')
