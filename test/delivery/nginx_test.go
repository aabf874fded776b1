package delivery

import (
	"fmt"
	"net/http"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"alphacut/examples"
	"alphacut/test/harness"
)

func TestTheManualsNginxBlockServesThePlayground(t *testing.T) {
	block := manualsBlock(t)
	for _, prefix := range []string{"/alphacut/", "/"} {
		address := startNginx(t, strings.Replace(block, "/alphacut/", prefix, 1))
		base := "http://" + address + prefix
		for _, page := range []string{"", "docs"} {
			_, html := harness.Call(base+page, nil)
			for _, link := range regexp.MustCompile(`(?:src|href)="([^"#]+)"`).FindAllStringSubmatch(html, -1) {
				if status, _ := harness.Call(base+link[1], nil); status != http.StatusOK || link[1][0] == '/' {
					t.Errorf("under %s, the link %s gives %d", prefix, link[1], status)
				}
			}
		}
		// Over plain HTTP a browser sends Origin, and no Sec-Fetch-Site. The padding passes nginx's default limit.
		body := strings.Repeat(" ", 2<<20) + string(examples.Request("max-flow"))
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, base+"v1/solve/max-flow", strings.NewReader(body))
		request.Header.Set("Origin", "http://"+address)
		response, err := http.DefaultClient.Do(request)
		if err != nil || response.StatusCode != http.StatusOK {
			t.Fatalf("under %s: %v, %v", prefix, response, err)
		}
		_ = response.Body.Close()
	}
}

func TestAGatewayThatCutsIdleConnectionsLetsStreamsThrough(t *testing.T) {
	base := "http://" + startNginx(t, strings.Replace(manualsBlock(t), "330s", "4s", 1)) + "/alphacut/v1/"
	shop := string(harness.HardShop())
	for _, c := range []struct {
		path, body string
		status     int
		end        string
	}{
		{"solve/job-shop?timeout=9s", shop, http.StatusGatewayTimeout, "nginx"},
		{"solve/job-shop?timeout=9s&progress=true&detail=values", shop, http.StatusOK, "time ran out"},
		{"scenarios/job-shop?timeout=9s&detail=values", `{"scenarios": [{}],` + shop[1:], http.StatusOK, `{"done":1}`},
	} {
		if status, answer := harness.Call(base+c.path, []byte(c.body)); status != c.status || !strings.Contains(answer, c.end) {
			t.Errorf("%s: %d %.300s", c.path, status, answer)
		}
	}
}

// manualsBlock starts a server, and returns the manual's configuration of nginx in front of it.
func manualsBlock(t *testing.T) string {
	t.Helper()
	block := regexp.MustCompile("(?s)```nginx\n(.*?)```").FindStringSubmatch(read(t, inCheckout("docs/deployment.md")))[1]
	return strings.Replace(block, "http://127.0.0.1:8080", harness.Start(t).URL, 1)
}

func startNginx(t *testing.T, block string) (address string) {
	t.Helper()
	folder, address := t.TempDir(), harness.FreeAddress(t)
	write(t, filepath.Join(folder, "nginx.conf"), fmt.Sprintf(
		"daemon off; master_process off; pid nginx.pid; events {}\nhttp { access_log off; client_body_temp_path body; proxy_temp_path proxy; server { listen %s;\n%s} }\n",
		address, block))
	harness.Launch(t, exec.Command("nginx", "-e", "stderr", "-p", folder, "-c", "nginx.conf"))
	harness.Eventually(t, "nginx listens", func() bool { status, _ := harness.Call("http://"+address, nil); return status != 0 })
	return address
}
