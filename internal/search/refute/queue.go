package refute

import (
	"container/heap"

	"github.com/tricover/tricover/internal/search/problem"
)

// queue is a heap of boxes.
type queue struct {
	boxes  []*problem.Box
	before func(a, b *problem.Box) bool
}

func (q *queue) Len() int           { return len(q.boxes) }
func (q *queue) Less(i, j int) bool { return q.before(q.boxes[i], q.boxes[j]) }
func (q *queue) Swap(i, j int)      { q.boxes[i], q.boxes[j] = q.boxes[j], q.boxes[i] }
func (q *queue) Push(b any)         { q.boxes = append(q.boxes, b.(*problem.Box)) }

func (q *queue) Pop() any {
	last := q.boxes[len(q.boxes)-1]
	q.boxes = q.boxes[:len(q.boxes)-1]
	return last
}

// take removes the first boxes, as many as there are up to a count.
func (q *queue) take(count int) (first []*problem.Box) {
	for len(first) < count && q.Len() > 0 {
		first = append(first, heap.Pop(q).(*problem.Box))
	}
	return first
}
