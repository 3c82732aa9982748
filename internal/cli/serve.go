package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/classroom/lesson"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/web"
	"github.com/scsim/scsim/sim/scenario"
)

const defaultListen = "127.0.0.1:8204"

func init() { register(newServeCommand) }

type serveFlags struct {
	listen, writeLessons string
	lessons              []string
	noOpen               bool
}

func newServeCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve [SCENARIO]",
		Short: "Open the classroom in a browser",
		Long: `Open the classroom in a browser: watch balanced and synchronized ordering side by side,
ask why of any order, job or shipment, work through the lessons, or take a seat in the beer game.
With a scenario, it opens on yours.

Only this machine can reach it, unless --listen names another address. Ctrl-C stops it.`,
		Example: `  scsim serve
  scsim serve examples/warehouse.yaml
  scsim serve --listen 0.0.0.0:8204 --no-open    # for a room of students
  scsim serve --write-lessons lessons            # the built-in lessons, to edit
  scsim serve --lesson lessons/batching.yaml`,
		Args: cobra.MaximumNArgs(1),
		RunE: f.serve,
	}
	cmd.Flags().StringVar(&f.listen, "listen", defaultListen, "the `ADDRESS` to listen on; port 0 takes any that is free")
	cmd.Flags().BoolVar(&f.noOpen, "no-open", false, "print the address, but start no browser")
	cmd.Flags().StringArrayVar(&f.lessons, "lesson", nil, "add the lesson in this `FILE`; may be repeated")
	cmd.Flags().StringVar(&f.writeLessons, "write-lessons", "", "copy the built-in lessons and their scenarios to this `DIR`, and stop")
	return cmd
}

func (f *serveFlags) serve(cmd *cobra.Command, args []string) error {
	if cmd.Flags().Changed("write-lessons") {
		if len(args) > 0 || cmd.Flags().NFlag() > 1 || f.writeLessons == "" {
			return fault.Newf("--write-lessons takes a folder, and no scenario or other flag")
		}
		return writeLessons(cmd, f.writeLessons)
	}
	library, err := f.loadLibrary(cmd, args)
	if err != nil {
		return err
	}
	listener, err := f.openListener(cmd)
	if err != nil {
		return err
	}
	defer listener.Close()
	interfaces, _ := net.InterfaceAddrs() // without them, there is just less to print
	own, room := serverLinks(listener.Addr().(*net.TCPAddr), interfaces)
	announceServer(cmd, own, room, web.IsLoopback(listener.Addr()))
	if len(room) > 0 {
		library.Room = room[0]
	}
	if !f.noOpen {
		openBrowser(cmd, own)
	}
	return web.Serve(cmd.Context(), listener, library)
}

// loadLibrary reports the faults of all the files at once.
func (f *serveFlags) loadLibrary(cmd *cobra.Command, args []string) (*web.Library, error) {
	var own *scenario.Scenario
	var errs []error
	if len(args) == 1 {
		sc, err := loadForClass(args[0])
		own, errs = sc, append(errs, err)
	}
	var lessons []*lesson.Lesson
	for _, path := range f.lessons {
		l, err := lesson.Load(path)
		lessons, errs = append(lessons, l), append(errs, err)
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	library, notes, err := web.NewLibrary(own, lessons...)
	warn(cmd, notes...)
	return library, err
}

func loadForClass(path string) (*scenario.Scenario, error) {
	sc, err := scenario.Load(path)
	if err != nil {
		return nil, err
	}
	if _, _, err := classroom.Fit(sc); err != nil {
		faults := fault.In(err)
		for i := range faults {
			faults[i].File = path
		}
		return nil, faults
	}
	return sc, nil
}

// openListener keeps to one port where it can, since links and saved games belong to an address.
func (f *serveFlags) openListener(cmd *cobra.Command) (net.Listener, error) {
	_, port, err := net.SplitHostPort(f.listen)
	if _, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil {
		return nil, fault.Fault{Problem: "--listen cannot be `" + f.listen + "`", Remedy: "write a host and a port, such as " + defaultListen}
	}
	listener, err := net.Listen("tcp", f.listen)
	switch {
	case err == nil:
		return listener, nil
	case cmd.Flags().Changed("listen"):
		return nil, fmt.Errorf("%w; choose another address with --listen", err)
	}
	warn(cmd, defaultListen+" is taken, so this server has another port")
	return net.Listen("tcp", "127.0.0.1:0")
}

// serverLinks returns the address for this machine and, if the server listens on all its interfaces, those for others.
func serverLinks(at *net.TCPAddr, interfaces []net.Addr) (own string, room []string) {
	link := func(ip net.IP) string { return "http://" + net.JoinHostPort(ip.String(), strconv.Itoa(at.Port)) + "/" }
	if !at.IP.IsUnspecified() {
		return link(at.IP), nil
	}
	for _, address := range interfaces {
		if network, ok := address.(*net.IPNet); ok && network.IP.IsGlobalUnicast() && network.IP.To4() != nil {
			room = append(room, link(network.IP))
		}
	}
	return link(net.IPv4(127, 0, 0, 1)), room
}

func announceServer(cmd *cobra.Command, own string, room []string, loopback bool) {
	fmt.Fprintln(cmd.OutOrStdout(), "The classroom is at", own)
	for _, link := range room {
		fmt.Fprintln(cmd.OutOrStdout(), "Students can open", link)
	}
	if !loopback {
		warn(cmd, "anyone who can reach this machine can see and download the scenarios that it serves")
	}
	inform(cmd, "Press Ctrl-C to stop.")
}

func openBrowser(cmd *cobra.Command, address string) {
	opener := exec.Command("xdg-open", address)
	switch runtime.GOOS {
	case "darwin":
		opener = exec.Command("open", address)
	case "windows":
		opener = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	}
	go func() {
		if opener.Run() != nil {
			inform(cmd, "No browser could be started: open the address yourself.")
		}
	}()
}

// writeLessons writes all of the files or, if any is there already, none.
func writeLessons(cmd *cobra.Command, dir string) error {
	names, _ := fs.Glob(lesson.Files(), "*") // the pattern is well formed
	for _, name := range names {
		if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
			return fault.Fault{File: filepath.Join(dir, name), Problem: "exists already", Remedy: "name another folder"}
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fault.Fault{Problem: err.Error(), Remedy: "name another folder"}
	}
	for _, name := range names {
		err := textfile.WriteNew(filepath.Join(dir, name), func(w io.Writer) error {
			content, err := fs.ReadFile(lesson.Files(), name)
			if err == nil {
				_, err = w.Write(content)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	inform(cmd, "Wrote %d files to %s. Edit a lesson, then try: scsim serve --lesson %s", len(names), dir, filepath.Join(dir, "batching.yaml"))
	return nil
}
