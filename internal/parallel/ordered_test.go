package parallel

import (
	"context"
	"errors"
	"fmt"
	"testing"
)

func squares(failFrom int) func() Task[int] {
	return func() Task[int] {
		return func(_ context.Context, i int) (int, error) {
			if i >= failFrom {
				return 0, fmt.Errorf("task %d", i)
			}
			return i * i, nil
		}
	}
}

func TestResultsComeInOrderUpToTheFirstError(t *testing.T) {
	for _, workers := range []int{0, 1, 3, 900} {
		next := 0
		err := Ordered(context.Background(), 500, workers, squares(400), func(i, square int) error {
			if i != next || square != i*i {
				t.Fatalf("got %d for task %d when %d was due", square, i, next)
			}
			next++
			return nil
		})
		if next != 400 || err == nil || err.Error() != "task 400" {
			t.Errorf("%d workers: %d results, then %v", workers, next, err)
		}
	}
}

func TestCancellingStopsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	err := Ordered(ctx, 1e9, 2, squares(1e9), func(int, int) error { cancel(); return nil })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
