package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestCommands(t *testing.T) {
	t.Parallel()
	fixtures, err := filepath.Abs("../../testdata/syntaxes")
	must(t, err)
	testscript.Run(t, testscript.Params{
		Dir: "../../testdata/commands",
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", filepath.Dir(binary)+string(os.PathListSeparator)+env.Getenv("PATH"))
			env.Setenv("XDG_STATE_HOME", env.WorkDir+"/state")
			env.Setenv("XDG_CONFIG_HOME", env.WorkDir+"/config")
			env.Setenv("LANG", "C.UTF-8") // or a French Windows would answer in French
			env.Setenv("FIXTURES", fixtures)
			env.Setenv("HTTPS_PROXY", proxy)
			env.Setenv("HTTP_PROXY", proxy)
			env.Setenv("GOCOVERDIR", coverage)
			env.Setenv("GORACE", "atexit_sleep_ms=0 halt_on_error=1")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// replace FILE PATTERN WITH edits a file, where there may be no sed.
			"replace": func(ts *testscript.TestScript, _ bool, args []string) {
				edited := regexp.MustCompile(args[1]).ReplaceAllString(ts.ReadFile(args[0]), args[2])
				ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(edited), 0o644))
			},
			// status N ARGS… runs epitome, which must exit with that status.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				got, err := 0, ts.Exec("epitome", args[1:]...)
				if exit, ok := errors.AsType[*exec.ExitError](err); ok {
					got = exit.ExitCode()
				} else {
					ts.Check(err)
				}
				if strconv.Itoa(got) != args[0] {
					ts.Fatalf("exit status %d", got)
				}
			},
		},
	})
}

func TestFindingsDoNotDependOnSizeOrCores(t *testing.T) {
	t.Parallel()
	const copies = 400
	d := newDesk(t).write("one", samples).write("many", strings.Repeat(samples+"\n", copies))
	check := func(file, cores string) []string {
		cmd := d.command(binary, "check", "--format", "csv", "--level", "hint", file)
		cmd.Env = append(cmd.Env, "GOMAXPROCS="+cores)
		out, _ := cmd.Output()
		return strings.Split(strings.TrimSpace(string(out)), "\r\n")[1:]
	}
	one := check("one", "1")
	for _, cores := range []string{"1", "8"} {
		many := check("many", cores)
		if len(one) < 5 || len(many) != copies*len(one) {
			t.Fatalf("%s cores: %d findings for %d in one copy", cores, len(many), len(one))
		}
		for i, line := range many {
			got, want := strings.SplitN(line, ",", 3), strings.SplitN(one[i%len(one)], ",", 3)
			if n, _ := strconv.Atoi(want[1]); got[2] != want[2] || got[1] != strconv.Itoa(n+i/len(one)*7) {
				t.Fatalf("%s cores: finding %d is %s", cores, i, line)
			}
		}
	}
}

func TestFixOnTheCorpusSettlesInOneRun(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"unimarc/roubaix-238.mrc", "marc21/princeton-880.xml", "marc21/met-244.mrk", "sudoc/koha.json", "sudoc/not-utf8.xml"} {
		d := newDesk(t)
		must(t, d.command(binary, "fix", corpus(t, name), "-o", "once").Run())
		must(t, d.command(binary, "fix", "once", "-o", "twice").Run())
		left, _ := d.command(binary, "check", "once", "--level", "hint", "--format", "json").Output()
		if d.read("once") == read(t, corpus(t, name)) || d.read("twice") != d.read("once") || strings.Contains(string(left), `"safe_fix":true`) {
			t.Errorf("%s: nothing was fixed, or not everything", name)
		}
	}
}
