// Package web serves the classroom: an embedded page, and the answers that it draws.
// It reads requests and writes JSON; the packages under classroom compute.
package web

import (
	"context"
	"embed"
	"errors"
	"net"
	"net/http"
	"path"
	"runtime"
	"time"
)

// The limits of a request.
const (
	mostBodyBytes   = 256 << 10
	mostHeaderBytes = 32 << 10
	mostTime        = 5 * time.Second // to wait for a turn and to be answered
)

//go:embed static
var static embed.FS

// contentTypes are not left to the system, since Windows may call a script plain text.
var contentTypes = map[string]string{
	".html": "text/html; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".svg":  "image/svg+xml",
}

type server struct {
	library *Library
	// turns bounds how many simulations run at once, and so the memory that they take.
	turns    chan struct{}
	mostTime time.Duration
}

// Serve answers requests until the context ends, and then returns its error.
func Serve(ctx context.Context, listener net.Listener, library *Library) error {
	s := &server{library: library, turns: make(chan struct{}, 2*runtime.GOMAXPROCS(0)), mostTime: mostTime}
	httpServer := &http.Server{
		Handler:           guard(IsLoopback(listener.Addr()), s.routes()),
		MaxHeaderBytes:    mostHeaderBytes,
		ReadHeaderTimeout: mostTime,
		ReadTimeout:       2 * mostTime,
		WriteTimeout:      6 * mostTime,
		IdleTimeout:       2 * time.Minute,
	}
	defer context.AfterFunc(ctx, func() { _ = httpServer.Close() })()
	if err := httpServer.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return ctx.Err()
}

// IsLoopback reports whether only this machine can reach an address.
func IsLoopback(address net.Addr) bool {
	tcp, ok := address.(*net.TCPAddr)
	return ok && tcp.IP.IsLoopback()
}

func (s *server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) { serveStatic(w, "index.html") })
	mux.HandleFunc("GET /static/{name}", func(w http.ResponseWriter, r *http.Request) { serveStatic(w, r.PathValue("name")) })
	mux.Handle("GET /api/library", s.answer(s.listLibrary))
	mux.Handle("GET /api/watch", s.answer(s.watch))
	mux.Handle("GET /api/watch/file", s.answer(s.watchFile))
	mux.Handle("GET /api/lesson", s.answer(s.runLesson))
	mux.Handle("GET /api/lesson/file", s.answer(s.lessonFile))
	mux.Handle("POST /api/game", s.answer(s.play))
	mux.Handle("POST /api/game/file", s.answer(s.gameFile))
	return mux
}

func serveStatic(w http.ResponseWriter, name string) {
	content, err := static.ReadFile("static/" + name)
	if err != nil {
		refuse(w, http.StatusNotFound, "there is no such page")
		return
	}
	w.Header().Set("Content-Type", contentTypes[path.Ext(name)])
	_, _ = w.Write(content)
}
