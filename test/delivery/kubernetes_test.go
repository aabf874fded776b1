// Package delivery checks what is shipped around the server. It is a module of its own,
// so that its libraries stay out of the server's. Run it with scripts/check-delivery.
package delivery

import (
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	apps "k8s.io/api/apps/v1"
	autoscaling "k8s.io/api/autoscaling/v2"
	core "k8s.io/api/core/v1"
	policy "k8s.io/api/policy/v1"
	meta "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"sigs.k8s.io/yaml"

	"alphacut/test/harness"
)

func TestMain(m *testing.M) { harness.Main(m) }

func inCheckout(path string) string { return filepath.Join(harness.Root(), path) }

func run(t *testing.T, folder string, command ...string) string {
	t.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	var complaints strings.Builder
	cmd.Dir, cmd.Stderr = folder, &complaints
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s%s", command, err, output, &complaints)
	}
	return string(output)
}

func read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func write(t *testing.T, name, text string) string {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

// serviceMonitor is the part of the Prometheus Operator's type that the manifest uses.
type serviceMonitor struct {
	meta.TypeMeta   `json:",inline"`
	meta.ObjectMeta `json:"metadata"`
	Spec            struct {
		Selector  meta.LabelSelector
		Endpoints []struct{ Port, Path, Interval string }
	}
}

// prometheusRule is the same for the alerts.
type prometheusRule struct {
	meta.TypeMeta   `json:",inline"`
	meta.ObjectMeta `json:"metadata"`
	Spec            map[string]any
}

type manifests struct {
	deployment apps.Deployment
	service    core.Service
	autoscaler autoscaling.HorizontalPodAutoscaler
	budget     policy.PodDisruptionBudget
	monitor    serviceMonitor
	rule       prometheusRule
}

// render builds deploy/k8s, with or without the components that it has commented out.
func render(t *testing.T, components bool) *manifests {
	t.Helper()
	folder, m := t.TempDir(), new(manifests)
	if err := os.CopyFS(folder, os.DirFS(inCheckout("deploy/k8s"))); err != nil {
		t.Fatal(err)
	}
	kinds := map[string]any{
		"apps/v1 Deployment": &m.deployment, "v1 Service": &m.service, "autoscaling/v2 HorizontalPodAutoscaler": &m.autoscaler,
		"policy/v1 PodDisruptionBudget": &m.budget,
	}
	if top := filepath.Join(folder, "kustomization.yaml"); components {
		write(t, top, strings.NewReplacer("# components:", "components:", "#   - ", "  - ").Replace(read(t, top)))
		kinds["monitoring.coreos.com/v1 ServiceMonitor"] = &m.monitor
		kinds["monitoring.coreos.com/v1 PrometheusRule"] = &m.rule
	}
	for document := range strings.SplitSeq(run(t, folder, "kustomize", "build"), "\n---\n") {
		var kind meta.TypeMeta
		_ = yaml.Unmarshal([]byte(document), &kind)
		name := kind.APIVersion + " " + kind.Kind
		if err := yaml.UnmarshalStrict([]byte(document), kinds[name]); err != nil || kinds[name] == nil {
			t.Fatalf("%s: %v", name, err)
		}
		delete(kinds, name)
	}
	if len(kinds) > 0 {
		t.Fatalf("not rendered: %v", kinds)
	}
	return m
}

func selects(selector *meta.LabelSelector, set map[string]string) bool {
	s, err := meta.LabelSelectorAsSelector(selector)
	return err == nil && !s.Empty() && s.Matches(labels.Set(set))
}

func flagOf(container core.Container, name string) string {
	for _, arg := range container.Args {
		if value, found := strings.CutPrefix(arg, name+"="); found {
			return value
		}
	}
	return ""
}

func TestManifestsAgreeWithEachOther(t *testing.T) {
	for _, components := range []bool{false, true} {
		m := render(t, components)
		pod := m.deployment.Spec.Template
		container := pod.Spec.Containers[0]
		port, guard := container.Ports[0], container.SecurityContext
		duration := func(flag string) time.Duration {
			d, _ := time.ParseDuration(flagOf(container, flag))
			return d
		}
		for claim, holds := range map[string]bool{
			"the selectors find the pods": selects(m.deployment.Spec.Selector, pod.Labels) && selects(m.budget.Spec.Selector, pod.Labels) &&
				selects(&meta.LabelSelector{MatchLabels: m.service.Spec.Selector}, pod.Labels) && selects(pod.Spec.TopologySpreadConstraints[0].LabelSelector, pod.Labels),
			"the autoscaler finds the deployment": m.autoscaler.Spec.ScaleTargetRef.Name == m.deployment.Name && m.deployment.Spec.Replicas == nil,
			"the server listens on the port":      flagOf(container, "--listen") == fmt.Sprint(":", port.ContainerPort),
			"all use that port": m.service.Spec.Ports[0].TargetPort.StrVal == port.Name &&
				container.ReadinessProbe.HTTPGet.Port.StrVal == port.Name && container.LivenessProbe.HTTPGet.Port.StrVal == port.Name,
			"the longest solve fits the grace period": duration("--max-timeout") > 0 && duration("--max-timeout") < duration("--grace-period") &&
				duration("--drain-delay")+duration("--grace-period") < time.Duration(*pod.Spec.TerminationGracePeriodSeconds)*time.Second,
			"the context is restricted": *pod.Spec.SecurityContext.RunAsNonRoot && pod.Spec.SecurityContext.SeccompProfile.Type == core.SeccompProfileTypeRuntimeDefault &&
				!*guard.AllowPrivilegeEscalation && guard.Capabilities.Drop[0] == "ALL",
			"the monitor finds the service": !components ||
				selects(&m.monitor.Spec.Selector, m.service.Labels) && m.monitor.Spec.Endpoints[0].Port == m.service.Spec.Ports[0].Name,
		} {
			if !holds {
				t.Errorf("with components %v, it is not true that %s", components, claim)
			}
		}
	}
}

// The server is started with the pod's own arguments and variables, but on loopback.
func TestManifestsAgreeWithTheServer(t *testing.T) {
	m, help := render(t, true), run(t, "", harness.Binary, "--help")
	container := m.deployment.Spec.Template.Spec.Containers[0]
	command := exec.Command(harness.Binary, append(container.Args, "--listen=127.0.0.1:0")...)
	for _, variable := range container.Env {
		if !regexp.MustCompile(`\$` + variable.Name + `\b`).MatchString(help) {
			t.Errorf("the server has no variable %s", variable.Name)
		}
		switch {
		case variable.ValueFrom != nil:
			limit := container.Resources.Limits[core.ResourceName(strings.TrimPrefix(variable.ValueFrom.ResourceFieldRef.Resource, "limits."))]
			variable.Value = fmt.Sprint(limit.Value())
		case filepath.Dir(variable.Value) == container.VolumeMounts[0].MountPath:
			variable.Value = write(t, filepath.Join(t.TempDir(), "token"), "s3cret")
		}
		command.Env = append(command.Env, variable.Name+"="+variable.Value)
	}
	s := harness.Await(t, harness.Launch(t, command))
	if !strings.Contains(s.Log(), `"workers":2,"queue":128,"memory_mib":2048,"token":true`) {
		t.Errorf("the server does not follow the limits: %s", s.Log())
	}
	for path, want := range map[string]int{
		container.ReadinessProbe.HTTPGet.Path: http.StatusOK, container.LivenessProbe.HTTPGet.Path: http.StatusOK,
		m.monitor.Spec.Endpoints[0].Path: http.StatusUnauthorized, // a path that does not exist would be a 404
	} {
		if status, _ := harness.Call(s.URL+path, nil); status != want {
			t.Errorf("%s gives %d", path, status)
		}
	}
}
