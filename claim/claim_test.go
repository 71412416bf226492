package claim_test

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/criteria"
)

func TestErrorsCanBeToldApart(t *testing.T) {
	_, err := claim.Read("c.claim", strings.NewReader("claim c {\n  show y > 0 }"), claim.Options{})
	fault, ok := errors.AsType[*claim.Error](err)
	require.True(t, ok, err)
	want := claim.Error{File: "c.claim", Line: 2, Column: 8, Message: "unknown name 'y'", Source: "  show y > 0 }"}
	assert.Equal(t, want, *fault)

	_, err = claim.Parse("c.claim", "def one = 1", claim.Options{})
	assert.ErrorIs(t, err, claim.ErrNoClaim)
	_, err = claim.Load(filepath.Join(t.TempDir(), "c.claim"), claim.Options{})
	assert.ErrorIs(t, err, fs.ErrNotExist)
}

func Example() {
	const source = `use "rectangle.claim"
param spare = 0

# A square needs no more than this.
claim square {
  var side in [1, 2]
  show theorem4_weight(side, side) <= side^2 + spare
}`
	options := claim.Options{Library: criteria.Files(), Set: map[string]string{"spare": "1/8"}}
	claims, _ := claim.Parse("square.claim", source, options)
	c := claims[0]
	fmt.Println(c.Name(), c.Variables(), c.Settings(), c.Comment())
	// Output: square [side] [{spare 1/8}] A square needs no more than this.
}

func ExampleError() {
	_, err := claim.Parse("typo.claim", "claim c {\n  var x in [0, 1]\n  show 2x >= 0\n}", claim.Options{})
	fmt.Println(err)
	// Output:
	// typo.claim:3:9: expected '}', found 'x'; to multiply, write '2 * x'
	//       show 2x >= 0
	//             ^
}
