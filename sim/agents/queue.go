package agents

// A queue is first in, first out. It grows as needed, and never shrinks.
type queue[T any] struct {
	ring         []T // its length is a power of two
	head, length int
}

func (q *queue[T]) at(i int) *T { return &q.ring[(q.head+i)&(len(q.ring)-1)] }
func (q *queue[T]) first() *T   { return &q.ring[q.head] }
func (q *queue[T]) clear()      { q.head, q.length = 0, 0 }

func (q *queue[T]) push(value T) {
	if q.length == len(q.ring) {
		q.grow()
	}
	*q.at(q.length) = value
	q.length++
}

func (q *queue[T]) pop() {
	q.head = (q.head + 1) & (len(q.ring) - 1)
	q.length--
}

func (q *queue[T]) grow() {
	ring := make([]T, max(4, 2*len(q.ring)))
	for i := range q.length {
		ring[i] = *q.at(i)
	}
	q.ring, q.head = ring, 0
}

// An indexList has its room made beforehand, so that adding to it in a hot loop needs no call.
type indexList struct {
	room   []int
	length int
}

func (l *indexList) makeRoom()  { l.room = append(l.room, 0) }
func (l *indexList) all() []int { return l.room[:l.length] }
func (l *indexList) clear()     { l.length = 0 }

func (l *indexList) add(index int) {
	l.room[l.length] = index
	l.length++
}
