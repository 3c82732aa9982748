package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"

	"github.com/scsim/scsim/internal/fault"
)

// A request is one whose body has been read in full.
type request struct {
	*http.Request
	body []byte
}

// A reply is ready to send. One with a file name is a download.
type reply struct {
	content  []byte
	fileName string
}

func asJSON[T any](document T) (reply, error) {
	content, err := json.Marshal(document)
	return reply{content: content}, err
}

// answer runs a handler within the limits. A turn is held only while computing, so that a slow client keeps nobody waiting.
func (s *server) answer(handle func(context.Context, request) (reply, error)) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, mostBodyBytes))
		if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
			refuse(w, http.StatusRequestEntityTooLarge, fmt.Sprintf("a request may hold at most %d KB", mostBodyBytes>>10))
			return
		} else if err != nil {
			refuse(w, http.StatusBadRequest, "the request did not arrive whole")
			return
		}
		ctx, cancel := context.WithTimeout(r.Context(), s.mostTime)
		defer cancel()
		result, err := s.inTurn(ctx, func() (reply, error) { return handle(ctx, request{r, body}) })
		switch {
		case err == nil:
			result.send(w)
		case fault.Is(err):
			refuse(w, http.StatusBadRequest, err.Error())
		case ctx.Err() != nil:
			refuse(w, http.StatusServiceUnavailable, fmt.Sprintf("the server could not answer within %v; try again in a moment", s.mostTime))
		default:
			refuse(w, http.StatusInternalServerError, err.Error())
		}
	})
}

func (s *server) inTurn(ctx context.Context, work func() (reply, error)) (reply, error) {
	select {
	case s.turns <- struct{}{}:
		defer func() { <-s.turns }()
		return work()
	case <-ctx.Done():
		return reply{}, ctx.Err()
	}
}

func (r reply) send(w http.ResponseWriter) {
	w.Header().Set("Content-Type", "application/json")
	if r.fileName != "" {
		w.Header().Set("Content-Type", "application/yaml")
		w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": r.fileName}))
	}
	_, _ = w.Write(r.content)
}

// refuse answers in plain text, which both the page and a person can read.
func refuse(w http.ResponseWriter, status int, reason string) { http.Error(w, reason, status) }
