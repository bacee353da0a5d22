package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
)

// binary is the real program, built once for all the tests.
var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "epitome-test")
	if err == nil {
		defer func() { _ = os.RemoveAll(dir) }()
		binary = filepath.Join(dir, "epitome"+programEnding())
		err = build()
	}
	if err != nil {
		panic(err)
	}
	fence := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		fmt.Fprintln(os.Stderr, "FAIL: a test tried to reach", r.Host)
		os.Exit(1)
	}))
	defer fence.Close()
	proxy = fence.URL
	m.Run()
}

func programEnding() string {
	if runtime.GOOS == "windows" {
		return ".exe"
	}
	return ""
}

// proxy stands between the program and every server that is not on loopback, such as the built-in catalogues.
var proxy string

// coverage is the folder in which the built program counts the lines that it runs, if any.
var coverage = os.Getenv("EPITOME_COVERAGE")

func build() error {
	if built := os.Getenv("EPITOME_PROGRAM"); built != "" { // under Wine there is no Go to build it with
		binary = built
		return nil
	}
	args := []string{"build", "-o", binary}
	info, known := debug.ReadBuildInfo()
	if known && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		args = append(args, "-race")
	}
	if coverage != "" {
		args = append(args, "-cover", "-coverpkg", "epitome/...")
	}
	if out, err := exec.Command("go", append(args, ".")...).CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	if emulator := os.Getenv("EPITOME_EMULATOR"); emulator != "" {
		return runThrough(emulator)
	}
	return nil
}

// runThrough puts a script in the place of a program that was built for another processor.
func runThrough(emulator string) error {
	path, err := exec.LookPath(emulator)
	if err != nil {
		return err
	}
	foreign := binary + "-foreign"
	if err := os.Rename(binary, foreign); err != nil {
		return err
	}
	script := fmt.Sprintf("#!/bin/sh\nexec '%s' '%s' \"$@\"\n", path, foreign)
	return os.WriteFile(binary, []byte(script), 0o755)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t testing.TB, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(data)
}

// A desk is a folder with files, and a home of its own.
type desk struct {
	t   testing.TB
	dir string
	env []string
}

func newDesk(t testing.TB) *desk {
	home := t.TempDir()
	return &desk{t, t.TempDir(), []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + home, "XDG_STATE_HOME=" + home + "/state", "XDG_CONFIG_HOME=" + home + "/config",
		"TERM=xterm-256color", "LANG=C.UTF-8", "GORACE=atexit_sleep_ms=0 halt_on_error=1",
		"HTTPS_PROXY=" + proxy, "HTTP_PROXY=" + proxy, "GOCOVERDIR=" + coverage,
	}}
}

func (d *desk) home() string { return d.env[1][len("HOME="):] }

func (d *desk) write(name, content string) *desk {
	d.t.Helper()
	if !filepath.IsAbs(name) {
		name = filepath.Join(d.dir, name)
	}
	must(d.t, os.MkdirAll(filepath.Dir(name), 0o755))
	must(d.t, os.WriteFile(name, []byte(content), 0o644))
	return d
}

func (d *desk) read(name string) string {
	d.t.Helper()
	return read(d.t, d.dir, name)
}

func (d *desk) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env = d.dir, d.env
	return cmd
}

func (d *desk) drafts() []string {
	found, _ := filepath.Glob(d.home() + "/state/epitome/*.draft")
	return found
}

func fixture(t testing.TB, name string) string { return read(t, "../../testdata/syntaxes", name) }

func corpus(t *testing.T, name string) string {
	t.Helper()
	dir := os.Getenv("EPITOME_CORPUS")
	if dir == "" {
		t.Skip("EPITOME_CORPUS does not name the corpus")
	}
	return filepath.Join(dir, name)
}

func need(t *testing.T, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		if path, err = exec.LookPath("/usr/sbin/" + program); err != nil {
			t.Skip(program, "is not installed")
		}
	}
	return path
}
