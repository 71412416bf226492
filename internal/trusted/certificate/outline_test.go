package certificate

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Checkpoints and the cluster rest on this: wherever a tree is cut, the holes
// are the paths to just those subtrees that the remaining lines consist of.
func TestTheHolesOfEveryStartAreTheSubtreesThatFollow(t *testing.T) {
	codec := NewCodec(sample(t).Goal())
	type node struct {
		line  string
		depth int
	}
	tree := []node{
		{"split x 0.5", 0},
		{"by cases 0>0:below 1>0 2>0:below 1<0:below", 1},
		{"derive (+.)", 2}, {"holds value", 3}, {"face (.-)", 3}, {"holds exact", 4},
		{"holds taylor", 2},
		{"ends y", 2}, {"holds value", 3}, {"holds slope", 3},
		{"split y 0.25", 1}, {"by show 1>0", 2}, {"by small 2>0", 2},
	}
	// The reference takes each line's path from the depths.
	paths := [][]Turn{nil}
	for i := 1; i < len(tree); i++ {
		parent, elder := i-1, 0
		for ; tree[parent].depth >= tree[i].depth; parent-- {
			if tree[parent].depth == tree[i].depth {
				elder++
			}
		}
		paths = append(paths, append(slices.Clone(paths[parent]), Turn{tree[parent].line, elder}))
	}
	outline := NewOutline(codec, nil)
	for cut := range tree {
		var want [][]Turn
		for i, shallowest := cut, MaxDepth; i < len(tree); i++ {
			if tree[i].depth <= shallowest {
				want, shallowest = append(want, paths[i]), tree[i].depth
			}
		}
		assert.Equal(t, want, Paths(outline.Open()), "before line %d", cut)
		assert.False(t, outline.Complete())
		require.NoError(t, outline.Follow([]byte(tree[cut].line)))
	}
	assert.True(t, outline.Complete())
	assert.Empty(t, outline.Open())
	assert.Error(t, outline.Follow([]byte("by show 1>0")))

	var twice Tally
	twice.Add(outline.Tally)
	twice.Add(outline.Tally)
	assert.Equal(t, Tally{Boxes: 26, Depth: 4, ByRoutine: []int64{2, 0, 2, 2}}, twice)
	assert.Equal(t, []int64{2, 0, 0}, []int64{twice.Leaves(AllRoutines), twice.Leaves(0), twice.Leaves(3)})
}

func TestAnOutlineCountsDepthFromTheRoot(t *testing.T) {
	outline := NewOutline(NewCodec(sample(t).Goal()), make([]Turn, MaxDepth-1))
	require.NoError(t, outline.Follow([]byte("split x 0.5")))
	assert.Equal(t, MaxDepth-1, outline.Depth)
	assert.Error(t, outline.Follow([]byte("by show 1>0")))
}
