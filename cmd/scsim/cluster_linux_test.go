package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/scsim/scsim/internal/testenv"
)

// slurmConf is a cluster of one node that listens on loopback alone, and schedules without delay.
const slurmConf = `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=%[2]d
SlurmdPort=%[3]d
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=%[1]s/munge.sock
StateSaveLocation=%[1]s/state
SlurmdSpoolDir=%[1]s/spool
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MailProg=/bin/true
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=p Nodes=ALL Default=YES State=UP
`

// startSlurm starts a cluster of the test's own, to which every command of Slurm then goes.
func startSlurm(t *testing.T) {
	for _, name := range []string{"mungekey", "munged", "slurmctld", "slurmd", "sbatch", "squeue", "scancel", "scontrol", "sinfo"} {
		testenv.Require(t, name)
	}
	if os.Geteuid() != 0 {
		testenv.Missing(t, "only root can start Slurm")
	}
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "SLURM_") || strings.HasPrefix(name, "SBATCH_") {
			t.Setenv(name, "") // which puts it back afterwards
			os.Unsetenv(name)
		}
	}
	dir := clusterFolder(t)
	in := func(name string) string { return filepath.Join(dir, name) }
	t.Setenv("SLURM_CONF", in("slurm.conf"))

	start(t, dir, "mungekey", "-c", "-k", in("munge.key")).want(0)
	startDaemon(t, dir, "munged", "-F", "--key-file="+in("munge.key"), "--socket="+in("munge.sock"), "--pid-file="+in("munged.pid"), "--seed-file="+in("munged.seed"))
	waitUntil(t, "munged listens", 20*time.Millisecond, func() bool {
		_, err := os.Stat(in("munge.sock"))
		return err == nil
	})
	startDaemon(t, dir, "slurmctld", "-D")
	startDaemon(t, dir, "slurmd", "-D", "-N", "localhost")
	waitUntil(t, "the node is idle", 200*time.Millisecond, func() bool {
		state, _ := exec.Command("sinfo", "--noheader", "--format=%T").Output() // it fails until the daemons are up
		return string(state) == "idle\n"
	})
	t.Cleanup(func() {
		_ = exec.Command("scancel", "--partition=p").Run() // only a failed test leaves jobs
		waitForEmptyQueue(t)
	})
}

// clusterFolder is not t.TempDir, since munged wants a short path that anyone can search.
func clusterFolder(t *testing.T) string {
	dir, err := os.MkdirTemp("/tmp", "scsim-slurm")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(dir) })
	var ports [2]int
	for i := range ports {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		defer listener.Close()
		ports[i] = listener.Addr().(*net.TCPAddr).Port
	}
	if err := os.Chmod(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, "slurm.conf"), fmt.Appendf(nil, slurmConf, dir, ports[0], ports[1]), 0o644); err != nil {
		t.Fatal(err)
	}
	return dir
}

func startDaemon(t *testing.T, dir, name string, args ...string) {
	log, err := os.Create(filepath.Join(dir, name+".log"))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	daemon := exec.Command(name, args...)
	daemon.Dir, daemon.Stdout, daemon.Stderr = dir, log, log
	daemon.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} // should the test itself be killed
	if err := daemon.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = daemon.Process.Signal(syscall.SIGTERM)
		defer time.AfterFunc(10*time.Second, func() { _ = daemon.Process.Kill() }).Stop()
		if _ = daemon.Wait(); t.Failed() {
			t.Logf("%s said:\n%s", name, read(t, log.Name()))
		}
	})
}

func squeue(t *testing.T, args ...string) string {
	t.Helper()
	output, err := exec.Command("squeue", append([]string{"--noheader", "--array"}, args...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(output))
}

func waitForEmptyQueue(t *testing.T) {
	t.Helper()
	waitUntil(t, "the queue is empty", 200*time.Millisecond, func() bool { return squeue(t) == "" })
}
