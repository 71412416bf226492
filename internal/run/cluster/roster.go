package cluster

import (
	"fmt"
	"sync"
	"time"
)

// presence is a worker's word that it is there, or with no cores that it is leaving.
func presence(worker string, cores int) []byte { return fmt.Append(nil, worker, " ", cores) }

// roster knows the workers that have been heard of lately.
type roster struct {
	mutex   sync.Mutex
	workers map[string]*member
	total   int // cores
}

type member struct {
	heard         time.Time
	cores, checks int
}

// isLessBusyThan compares the checks that each core would have with one more.
func (m *member) isLessBusyThan(other *member) bool {
	return (m.checks+1)*other.cores < (other.checks+1)*m.cores
}

func (r *roster) hear(presence []byte) {
	var name string
	var cores uint16
	if _, err := fmt.Sscan(string(presence), &name, &cores); err != nil {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.workers[name] == nil {
		r.workers[name] = new(member)
	}
	m := r.workers[name]
	r.total += int(cores) - m.cores
	m.heard, m.cores = time.Now(), int(cores)
}

// forgetSilent strikes off those that have not been heard since a time.
func (r *roster) forgetSilent(since time.Time) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for name, m := range r.workers {
		if m.heard.Before(since) {
			r.total -= m.cores
			delete(r.workers, name)
		}
	}
}

func (r *roster) cores() int {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.total
}

// assign gives a check to the least busy worker but the finder, or to the finder
// if there is no other. It returns "" if there is none at all.
func (r *roster) assign(finder string) (name string, done func()) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	best := new(member)
	for candidate, m := range r.workers {
		if m.cores == 0 { // it is leaving
			continue
		}
		anyWillDo := name == "" || name == finder
		if anyWillDo || candidate != finder && m.isLessBusyThan(best) {
			name, best = candidate, m
		}
	}
	best.checks++
	return name, func() {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		best.checks--
	}
}
