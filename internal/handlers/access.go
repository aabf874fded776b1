package handlers

import (
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"unicode"

	"alphacut/internal/formats/problem"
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
				refuse(r, problem.New(problem.Unauthorized, "send this server's token in the header Authorization: Bearer TOKEN"))
				return
			}
			next.ServeHTTP(w, r)
		})
	}
}

// guardOrigins refuses a browser's POST from another site, unless that site is
// trusted. A trusted site also gets the CORS headers that let it read answers.
func guardOrigins(origins []string) (middleware, error) {
	guard, trusted := http.NewCrossOriginProtection(), []string{}
	for _, given := range origins {
		if given = strings.TrimSpace(given); given == "" {
			continue
		}
		origin, err := normalOrigin(given)
		if err == nil {
			err = guard.AddTrustedOrigin(origin)
		}
		if err != nil {
			return nil, fmt.Errorf("--allow-origin %q: %w; write an origin as https://example.com", given, err)
		}
		trusted = append(trusted, origin)
	}
	guard.SetDenyHandler(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		advice := "the request comes from a page of another site; start the server with --allow-origin to trust it"
		if r.Header.Get("Sec-Fetch-Site") == "" { // then the guard has compared Origin with Host
			advice += ". If it is this service's own page, a proxy has rewritten the Host header; in nginx, add: proxy_set_header Host $http_host;"
		}
		refuse(r, problem.New(problem.CrossOrigin, "%s", advice))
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
			header.Set("Access-Control-Expose-Headers", strings.Join([]string{"Retry-After", requestIDHeader, statusHeader, warningsHeader, summaryHeader}, ", "))
			if r.Method != http.MethodOptions {
				next.ServeHTTP(w, r)
				return
			}
			header.Set("Access-Control-Allow-Methods", "GET, POST")
			header.Set("Access-Control-Allow-Headers", "Authorization, Content-Type, Content-Encoding, Traceparent, "+requestIDHeader)
			w.WriteHeader(http.StatusNoContent)
		})
	}, nil
}

// normalOrigin writes an origin as a browser sends it, or says why none would.
func normalOrigin(given string) (string, error) {
	u, err := url.Parse(strings.ToLower(given))
	switch {
	case strings.Contains(given, "*"):
		return "", errors.New("a wildcard matches nothing, so name each site")
	case err != nil || u.Scheme == "" || u.Hostname() == "":
		return "", errors.New("it needs a scheme and a host")
	case u.User != nil || strings.Trim(u.Path, "/") != "" || u.RawQuery != "" || u.Fragment != "":
		return "", errors.New("a browser sends only the scheme, the host and the port")
	case strings.ContainsFunc(u.Host, func(r rune) bool { return r > unicode.MaxASCII }):
		return "", errors.New("a browser sends the host in Punycode, as xn--…")
	}
	host, port := u.Hostname(), strings.TrimLeft(u.Port(), "0")
	if address, err := netip.ParseAddr(host); err == nil && address.Is6() {
		host = "[" + address.String() + "]"
	}
	if port != "" && port != map[string]string{"http": "80", "https": "443"}[u.Scheme] {
		host += ":" + port
	}
	return u.Scheme + "://" + host, nil
}
