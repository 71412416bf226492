package cluster

import (
	"encoding/json"
	"slices"

	"github.com/tricover/tricover/internal/trusted/certificate"
)

// holeList holds holes in the order of the tree. Neighbours share most of their
// paths, so a message gives each by how it differs from the one before.
type holeList []certificate.Hole

type difference struct {
	Shared int                // how many turns the path has in common with the one before
	Turns  []certificate.Turn // the others
	Guess  int64
}

// maxTurns bounds the memory that the paths of one message can take.
const maxTurns = 1 << 20

func (holes holeList) MarshalJSON() ([]byte, error) {
	var differences []difference
	var previous []certificate.Turn
	total := 0
	for _, hole := range holes {
		total += len(hole.Path)
		if total > maxTurns {
			return nil, errDamaged
		}
		shared := 0
		for shared < min(len(previous), len(hole.Path)) && previous[shared] == hole.Path[shared] {
			shared++
		}
		differences = append(differences, difference{shared, hole.Path[shared:], hole.Guess})
		previous = hole.Path
	}
	return json.Marshal(differences)
}

func (holes *holeList) UnmarshalJSON(data []byte) error {
	var differences []difference
	if err := json.Unmarshal(data, &differences); err != nil {
		return err
	}
	var path []certificate.Turn
	total := 0
	for _, d := range differences {
		total += d.Shared + len(d.Turns)
		if d.Shared < 0 || d.Shared > len(path) || total > maxTurns {
			return errDamaged
		}
		path = slices.Concat(path[:d.Shared], d.Turns)
		*holes = append(*holes, certificate.Hole{Path: path, Guess: d.Guess})
	}
	return nil
}

func sameHoles(a, b holeList) bool {
	return slices.EqualFunc(a, b, func(a, b certificate.Hole) bool { return slices.Equal(a.Path, b.Path) })
}
