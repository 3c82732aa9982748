package web

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/scsim/scsim/classroom/lesson"
	"github.com/scsim/scsim/internal/classtest"
	"github.com/scsim/scsim/internal/fault"
)

func newLibrary(t testing.TB) *Library {
	t.Helper()
	library, _, err := NewLibrary(nil)
	if err != nil {
		t.Fatal(err)
	}
	return library
}

// start serves on a free loopback port until the test ends.
func start(t testing.TB) (address string) {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	library, done := newLibrary(t), make(chan error)
	go func() { done <- Serve(t.Context(), listener, library) }()
	t.Cleanup(func() {
		if err := <-done; !errors.Is(err, context.Canceled) {
			t.Errorf("the server ended with %v", err)
		}
	})
	return "http://" + listener.Addr().String()
}

// ask sends a GET, or with a body a POST. Headers come in pairs.
func ask(client *http.Client, url, body string, headers ...string) (status int, answer string, err error) {
	method := http.MethodGet
	if body != "" {
		method = http.MethodPost
	}
	r, err := http.NewRequest(method, url, strings.NewReader(body))
	if err != nil {
		return 0, "", err
	}
	for i := 0; i < len(headers); i += 2 {
		if r.Header.Set(headers[i], headers[i+1]); headers[i] == "Host" {
			r.Host = headers[i+1]
		}
	}
	response, err := client.Do(r)
	if err != nil {
		return 0, "", err
	}
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	return response.StatusCode, string(content), err
}

func TestBadRequestsAreRefusedAndServingGoesOn(t *testing.T) {
	address := start(t)
	const seat = `{"name": "beer-game", "seat": "retailer"`
	for _, c := range []struct {
		path, body string
		headers    []string
		status     int
		want       string
	}{
		{"/", "", []string{"Host", "other.example"}, 403, "only to localhost"},
		{"/", "", []string{"Host", "127.0.0.1.other.example:8204"}, 403, "only to localhost"},
		{"/", "", []string{"Host", "localhost:9000"}, 200, "<title>"},
		{"/", "", []string{"Host", "[::1]:9000"}, 200, "<title>"},
		{"/", "", []string{"Sec-Fetch-Site", "cross-site"}, 200, "<title>"}, // a link on the course's site
		{"/api/library", "", []string{"Sec-Fetch-Site", "cross-site"}, 403, "only its own page"},
		{"/api/library", "", []string{"Origin", "http://other.example"}, 403, "only its own page"},
		{"/api/game", seat + "}", []string{"Origin", "null"}, 403, "only its own page"},
		{"/api/game", seat + "}", []string{"Origin", "http://127.0.0.1:1"}, 403, "only its own page"},
		{"/api/game", seat + "}", []string{"Origin", address}, 200, `"period":1`},

		// These files lie in the folder in which the server runs.
		{"/server.go", "", nil, 404, ""},
		{"/static/..%2fserver.go", "", nil, 404, ""},
		{"/static/", "", nil, 404, ""},
		{"/api/watch/file?name=../../examples/serial.yaml", "", nil, 400, "no scenario called"},
		{"/api/lesson?name=../../classroom/lesson/builtin/batching.yaml", "", nil, 400, "no lesson called"},

		{"/api/watch?name=serial&retailers=1000000", "", nil, 400, "from 1 to 8"},
		{"/api/watch?name=serial&periods=1e9", "", nil, 400, "no such slider"},
		{"/api/watch?name=serial&cv=NaN", "", nil, 400, "cannot be NaN"},
		{"/api/watch?name=serial&cv=lots&period=x", "", nil, 400, "cv: cannot be `lots`"},
		{"/api/watch?name=serial&period=0", "", nil, 400, "from 1 to 114"},
		{"/api/watch?name=%zz", "", nil, 400, "cannot be read"},
		{"/api/watch?name=" + strings.Repeat("x", 2*mostHeaderBytes), "", nil, 431, ""},
		{"/api/lesson?name=coordination&retailer_order_cost=0", "", nil, 400, "from 10 to 1,000"},
		{"/api/game", "", nil, 405, ""},
		{"/api/game", "[[[", nil, 400, "cannot be read"},
		{"/api/game", seat + `, "orders": [1e999]}`, nil, 400, "cannot be read"},
		{"/api/game", seat + `, "orders": [-4]}`, nil, 400, "cannot be -4"},
		{"/api/game", seat + `, "orders": [` + strings.Repeat("4,", mostBodyBytes/2) + "4]}", nil, 413, "at most 256 KB"},
		{"/api/game/file", seat + "}", nil, 400, "finish the game first"},
	} {
		status, answer, err := ask(http.DefaultClient, address+c.path, c.body, c.headers...)
		if err != nil || status != c.status || !strings.Contains(answer, c.want) {
			t.Errorf("%.60s %v: got %d %.200q, %v; want %d %q", c.path, c.headers, status, answer, err, c.status, c.want)
		}
	}
	if status, _, err := ask(http.DefaultClient, address+"/api/watch?name=serial", ""); status != 200 {
		t.Errorf("afterwards: %d, %v", status, err)
	}
}

func answerOf(handler http.Handler, method, url, body string) *httptest.ResponseRecorder {
	recorder := httptest.NewRecorder()
	handler.ServeHTTP(recorder, httptest.NewRequest(method, url, strings.NewReader(body)))
	return recorder
}

func TestBeyondLoopbackAnyHostIsServed(t *testing.T) {
	handler := guard(false, (&server{}).routes())
	if got := answerOf(handler, "GET", "http://lecture-hall.example/", ""); got.Code != 200 || got.Header().Get("Content-Security-Policy") == "" {
		t.Errorf("got %d %v", got.Code, got.Header())
	}
}

func TestTimeIsLimited(t *testing.T) {
	for why, s := range map[string]*server{
		"no turn comes free":  {turns: make(chan struct{}), mostTime: time.Millisecond},
		"the run is too long": {turns: make(chan struct{}, 1), mostTime: 0},
	} {
		s.library = newLibrary(t)
		if got := answerOf(s.routes(), "GET", "/api/lesson?name=batching&cv=0.3", ""); got.Code != 503 || !strings.Contains(got.Body.String(), "try again") || len(s.turns) > 0 {
			t.Errorf("%s: got %d %s", why, got.Code, got.Body)
		}
	}
}

func TestALecturersLessonComesFirstAndMayReplaceOne(t *testing.T) {
	own := &lesson.Lesson{Name: "capacity", Title: "Mine"}
	library, _, err := NewLibrary(nil, own)
	if err != nil || len(library.Lessons) != 4 || library.Lessons[0] != own {
		t.Fatalf("got %+v, %v", library, err)
	}
	if _, err := library.scenario(library.Watch); err != nil {
		t.Error(err)
	}
	if _, _, err := NewLibrary(nil, own, own); !fault.Is(err) {
		t.Errorf("two of a name: %v", err)
	}
}

func TestACopyOfAnExampleCanBeToldFromIt(t *testing.T) {
	library, _, err := NewLibrary(classtest.Example(t, "beer-game"))
	if err != nil {
		t.Fatal(err)
	}
	example, _ := library.scenario("beer-game")
	if own := library.Scenarios[0]; own.Title != "The beer game" || example.Title != "The beer game (built in)" {
		t.Errorf("got %q and %q", own.Title, example.Title)
	}
}

func FuzzRequests(f *testing.F) {
	handler := (&server{library: newLibrary(f), turns: make(chan struct{}, 1), mostTime: time.Minute}).routes()
	f.Add("name=lesson-capacity&cv=0.3&retailers=8&period=7", `{"name":"serial","seat":"depot","orders":[1,2.5]}`)
	f.Add("name=forecasting&window=1&lead_time=0", `{"name":"appliances","seat":"north","orders":[0,1e9]}`)
	f.Fuzz(func(t *testing.T, query, body string) {
		for _, route := range []string{"GET watch", "GET watch/file", "GET lesson", "GET lesson/file", "POST game", "POST game/file"} {
			method, path, _ := strings.Cut(route, " ")
			r, recorder := httptest.NewRequest(method, "/api/"+path, strings.NewReader(body)), httptest.NewRecorder()
			r.URL.RawQuery = query
			if handler.ServeHTTP(recorder, r); recorder.Code != 200 && recorder.Code != 400 && recorder.Code != 413 {
				t.Errorf("%s: %d %s", route, recorder.Code, recorder.Body)
			}
		}
	})
}

// BenchmarkHundredStudents has 100 students, each on a new connection and with sliders or orders of their own,
// ask at the same instant. An operation lasts until the last of them has the whole answer; the target is a second.
func BenchmarkHundredStudents(b *testing.B) {
	const students = 100
	address := start(b)
	client := &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}
	sliding := func(path string) func(int) (string, string) {
		// No two requests are alike, so that nothing which a lesson remembers can help.
		return func(int) (string, string) { return fmt.Sprint(path, "&cv=", 0.4*rand.Float64()), "" }
	}
	for _, job := range []struct {
		name    string
		request func(student int) (path, body string)
	}{
		{"watch", sliding("/api/watch?name=lesson-capacity&period=25")},
		{"batching", sliding("/api/lesson?name=batching")},
		{"capacity", sliding("/api/lesson?name=capacity")},
		{"forecasting", sliding("/api/lesson?name=forecasting")},
		{"game", func(student int) (string, string) {
			return "/api/game", fmt.Sprintf(`{"name":"beer-game","seat":"wholesaler","orders":[%s%d]}`, strings.Repeat("8,", 35), student)
		}},
	} {
		b.Run(job.name, func(b *testing.B) {
			var slowest time.Duration
			for b.Loop() {
				began, errs := time.Now(), make(chan error)
				for student := range students {
					go func() {
						path, body := job.request(student)
						status, answer, err := ask(client, address+path, body)
						if err == nil && status != 200 {
							err = errors.New(answer)
						}
						errs <- err
					}()
				}
				for range students {
					if err := <-errs; err != nil {
						b.Error(err)
					}
				}
				slowest = max(slowest, time.Since(began))
			}
			b.ReportMetric(float64(slowest.Milliseconds()), "slowest-ms")
		})
	}
}
