//go:build unix

package main

import (
	"fmt"
	"net"
	"os"
	"strings"
	"testing"
	"time"
)

// startSSHD runs a server of the test's own on loopback, and returns the arguments that reach it.
func startSSHD(t *testing.T, d *desk) []string {
	sshd, keygen, keys := need(t, "sshd"), need(t, "ssh-keygen"), t.TempDir()
	if _, err := os.Stat("/run/sshd"); err != nil && os.Geteuid() == 0 {
		t.Skip("sshd run by root needs the folder /run/sshd")
	}
	for _, name := range []string{"host", "user"} {
		must(t, d.command(keygen, "-q", "-t", "ed25519", "-N", "", "-f", keys+"/"+name).Run())
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	address := listener.Addr().(*net.TCPAddr)
	must(t, listener.Close())
	d.write(keys+"/sshd_config", fmt.Sprintf("ListenAddress %s\nHostKey %s/host\nAuthorizedKeysFile %[2]s/user.pub\nPidFile none\n"+
		"StrictModes no\nUsePAM no\nPasswordAuthentication no\nKbdInteractiveAuthentication no\n", address, keys))
	d.write(keys+"/known_hosts", fmt.Sprintf("[127.0.0.1]:%d %s", address.Port, read(t, keys, "host.pub")))
	server := d.command(sshd, "-D", "-e", "-f", keys+"/sshd_config")
	must(t, server.Start())
	t.Cleanup(func() {
		_ = server.Process.Kill()
		_ = server.Wait()
	})
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if conn, err := net.Dial("tcp", address.String()); err == nil {
			must(t, conn.Close())
			break
		}
	}
	return []string{
		"-tt", "-F", "/dev/null", "-i", keys + "/user", "-p", fmt.Sprint(address.Port),
		"-o", "UserKnownHostsFile=" + keys + "/known_hosts", "-o", "IdentitiesOnly=yes", "-o", "BatchMode=yes", "127.0.0.1",
	}
}

func TestADroppedSSHConnectionLosesNothing(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("f.txt", "330 ##$aUn\n")
	ssh, args := need(t, "ssh"), startSSHD(t, d)
	remote := fmt.Sprintf("cd '%s' && exec env '%s' '%s' f.txt", d.dir, strings.Join(d.env, "' '"), binary)
	connect := func() *screen { return d.start(d.command(ssh, append(args, remote)...), 80, 24) }

	const typed = " été à l'île, 灯塔 end 5 $ fin"
	s := connect().sees("f.txt")
	for _, r := range typed {
		s.press(string(r))
	}
	must(t, s.sees("5 $ fin").cmd.Process.Kill())
	s.until("the editor to let go of the file", func() bool {
		_, err := os.Stat(d.dir + "/.f.txt.epitome-lock")
		return err != nil
	})
	connect().sees("Recover unsaved work?").press(enter).sees("●").saves("f.txt", "330 ##$aUn"+strings.ReplaceAll(typed, "$", "$$")+"\n")
}
