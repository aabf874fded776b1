package delivery

import (
	"net/http"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"alphacut/examples"
	"alphacut/test/harness"
)

// No registry is needed: the first stage's own command runs on this machine, and the
// last stage is built from its result.
func TestTheImagesLastStageBuildsAndRuns(t *testing.T) {
	folder, dockerfile := t.TempDir(), read(t, inCheckout("deploy/Dockerfile"))
	compile := regexp.MustCompile(`(?s)RUN (CGO_ENABLED.*?)\n\n`).FindStringSubmatch(dockerfile)[1]
	run(t, harness.Root(), "sh", "-c", "VERSION=v0.0.1-test; "+strings.NewReplacer("-o /", "-o "+folder+"/", "> /", "> "+folder+"/").Replace(compile))
	wantNotices(t, folder)
	if regexp.MustCompile(`--mount|--link|<<|\$BUILDPLATFORM|\{BUILDPLATFORM\}`).MatchString(dockerfile) {
		t.Error("the Dockerfile needs BuildKit")
	}
	_, lastStage, _ := strings.Cut(dockerfile, "FROM scratch")
	write(t, filepath.Join(folder, "Dockerfile"), "FROM scratch AS build\nCOPY alphacut THIRD-PARTY-NOTICES.txt /\nFROM scratch"+lastStage)

	storage := t.TempDir()
	buildah := func(args ...string) []string {
		return append([]string{"buildah", "--root", storage + "/root", "--runroot", storage + "/run", "--storage-driver", "vfs"}, args...)
	}
	run(t, folder, buildah("build", "--format", "docker", "--isolation", "chroot", "--tag", "alphacut", ".")...)
	const settings = "{{with .Docker.Config}}{{.User}} {{.Entrypoint}} {{.Healthcheck.Test}} {{.Env}}{{end}}"
	if got := run(t, "", buildah("inspect", "--type", "image", "--format", settings, "alphacut")...); !strings.HasPrefix(got,
		"65532:65532 [/alphacut] [CMD /alphacut --health-check]") || !strings.Contains(got, "ALPHACUT_LISTEN=:8080") {
		t.Fatalf("the image has %s", got)
	}
	container, address := strings.TrimSpace(run(t, "", buildah("from", "--pull-never", "alphacut")...)), harness.FreeAddress(t)
	inside := func(args ...string) []string {
		return buildah(append([]string{"run", "--isolation", "chroot", "--env", "ALPHACUT_LISTEN=" + address, container, "/alphacut"}, args...)...)
	}
	if output, err := exec.Command("buildah", inside("--version")[1:]...).CombinedOutput(); err != nil {
		t.Skipf("the image was built, but buildah cannot run one here: %s", output)
	}
	cmd := exec.Command("buildah", inside()[1:]...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	p := harness.Launch(t, cmd)
	t.Cleanup(func() { _ = syscall.Kill(-p.Process.Pid, syscall.SIGKILL) })
	s := harness.Await(t, p)
	if status, _ := harness.Call(s.URL+"/v1/solve/max-flow", examples.Request("max-flow")); status != http.StatusOK || !strings.Contains(s.Log(), "version=v0.0.1-test") {
		t.Errorf("got %d from %s", status, s.Log())
	}
	run(t, "", inside("--health-check")...)
}
