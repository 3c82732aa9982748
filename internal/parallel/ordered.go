// Package parallel spreads numbered tasks over workers, with results that do not depend on how many there are.
package parallel

import (
	"context"
	"runtime"
	"sync"
)

// tasksAhead is how many results for each worker may wait for an earlier one, which bounds memory.
const tasksAhead = 4

// A Task does the work numbered i.
type Task[T any] func(ctx context.Context, i int) (T, error)

type outcome[T any] struct {
	value T
	err   error
}

// Ordered does tasks 0 … count − 1, and hands each result to collect in that order, on the
// caller's goroutine. Each worker calls newWorker once, for a task with state of its own;
// fewer than one worker means one for each CPU. It returns the first error in task order,
// once every worker has stopped. A task should take at least some tens of microseconds.
func Ordered[T any](ctx context.Context, count, workers int, newWorker func() Task[T], collect func(i int, value T) error) error {
	if workers < 1 {
		workers = runtime.GOMAXPROCS(0)
	}
	workers = min(workers, count)
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	slots := make([]chan outcome[T], workers*tasksAhead)
	for i := range slots {
		slots[i] = make(chan outcome[T], 1)
	}
	numbers := make(chan int, len(slots))
	defer close(numbers)
	for range workers {
		running.Go(func() {
			task := newWorker()
			for i := range numbers {
				result := outcome[T]{err: ctx.Err()}
				if result.err == nil {
					result.value, result.err = task(ctx, i)
				}
				slots[i%len(slots)] <- result
			}
		})
	}

	issued := 0
	for i := range count {
		for ; issued < min(count, i+len(slots)); issued++ {
			numbers <- issued
		}
		result := <-slots[i%len(slots)]
		if result.err != nil {
			return result.err
		}
		if err := collect(i, result.value); err != nil {
			return err
		}
	}
	return nil
}
