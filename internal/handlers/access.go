package handlers

import (
	"crypto/sha256"
	"crypto/subtle"
	"fmt"
	"net/http"
	"slices"
	"strings"
)

type middleware = func(http.Handler) http.Handler

// requireToken refuses requests that lack the bearer token, if there is one.
// Comparing digests hides the token's length too.
func requireToken(token string) middleware {
	want := sha256.Sum256([]byte(token))
	return func(next http.Handler) http.Handler {
		if token == "" {
			return next
		}
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			scheme, given, _ := strings.Cut(r.Header.Get("Authorization"), " ")
			got := sha256.Sum256([]byte(strings.TrimSpace(given)))
			if subtle.ConstantTimeCompare(got[:], want[:]) != 1 || !strings.EqualFold(scheme, "Bearer") {
				w.Header().Set("WWW-Authenticate", `Bearer realm="alphacut"`)
				newProblem(unauthorized, "send this server's token in the header Authorization: Bearer TOKEN").write(r)
				return
			}
			next.ServeHTTP(w, r)
		})
	}
}

// guardOrigins refuses a browser's POST from another site, unless that site is
// trusted. A trusted site also gets the CORS headers that let it read answers.
func guardOrigins(trusted []string) (middleware, error) {
	guard := http.NewCrossOriginProtection()
	for _, origin := range trusted {
		if err := guard.AddTrustedOrigin(origin); err != nil {
			return nil, fmt.Errorf("%w; write an origin as https://example.com", err)
		}
	}
	guard.SetDenyHandler(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		newProblem(crossOrigin, "the request comes from a page of another site; start the server with --allow-origin to trust it").write(r)
	}))
	return func(next http.Handler) http.Handler {
		guarded := guard.Handler(next)
		if len(trusted) == 0 {
			return guarded
		}
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			header, origin := w.Header(), r.Header.Get("Origin")
			if header.Add("Vary", "Origin"); !slices.Contains(trusted, origin) {
				guarded.ServeHTTP(w, r)
				return
			}
			header.Set("Access-Control-Allow-Origin", origin)
			header.Set("Access-Control-Expose-Headers", "Retry-After, "+requestIDHeader)
			if r.Method != http.MethodOptions {
				next.ServeHTTP(w, r)
				return
			}
			header.Set("Access-Control-Allow-Methods", "GET, POST")
			header.Set("Access-Control-Allow-Headers", "Authorization, Content-Type, Content-Encoding, "+requestIDHeader)
			w.WriteHeader(http.StatusNoContent)
		})
	}, nil
}
