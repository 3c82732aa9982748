package web

import (
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

// contentPolicy lets the page load nothing but its own files, so that a name could not run as a script even if it were taken for markup.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard keeps other sites' pages out. On loopback it also refuses a foreign Host,
// which is how such a page arrives once it has pointed its own name at this machine.
func guard(loopback bool, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		switch {
		case loopback && !isLocal(r.Host):
			refuse(w, http.StatusForbidden, "this server answers only to localhost; to serve a room, start it with --listen 0.0.0.0:PORT")
		case isFromElsewhere(r):
			refuse(w, http.StatusForbidden, "this server answers only its own page")
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// isLocal takes any port, since a tunnel may have changed it.
func isLocal(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	address, err := netip.ParseAddr(name)
	return strings.EqualFold(name, "localhost") || err == nil && address.IsLoopback()
}

// isFromElsewhere lets a link on another site open the page, but not ask for simulations.
func isFromElsewhere(r *http.Request) bool {
	if origins := r.Header.Values("Origin"); len(origins) > 0 {
		origin, err := url.Parse(origins[0])
		return err != nil || origin.Host == "" || !strings.EqualFold(origin.Host, r.Host)
	}
	site := r.Header.Get("Sec-Fetch-Site")
	return r.URL.Path != "/" && (site == "cross-site" || site == "same-site")
}
