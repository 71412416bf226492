package cluster

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"slices"

	"github.com/klauspost/compress/s2"

	"github.com/tricover/tricover/internal/search/survey"
)

// request is a task, or with a part for its body, a check.
type request struct {
	Reply string // the subject for the answer
	Claim string // the digest of its header
	Holes holeList

	// A task ends after this long or this many boxes, or when its message is full.
	Millis, Boxes int64
	// Outline asks the finder what its part leaves open.
	Outline bool
	// LookAround asks it to seek a counterexample in the whole domain first.
	LookAround bool
}

// answer is a worker's. That to a task has the part for its body.
type answer struct {
	Worker string
	// Trouble is why there is no part, or what is wrong with the one that was checked.
	Trouble string
	Outline outline
	Regions []byte // of the outline's holes, from the finder
}

// appendRegions writes doubles as they are, since JSON has no infinity and no NaN.
func appendRegions(data []byte, regions []survey.Region) []byte {
	for _, r := range regions {
		data, _ = binary.Append(data, binary.LittleEndian, slices.Concat(r.Lo, r.Hi, []float64{r.Share, r.Margin}))
	}
	return data
}

// regionsIn reads so many regions with so many sides each.
func regionsIn(data []byte, count, sides int) (regions []survey.Region, err error) {
	for range count {
		x := make([]float64, 2*sides+2)
		size, err := binary.Decode(data, binary.LittleEndian, x)
		if err != nil {
			return nil, errDamaged
		}
		data = data[size:]
		lo, hi, rest := x[:sides], x[sides:2*sides], x[2*sides:]
		regions = append(regions, survey.Region{Lo: lo, Hi: hi, Share: rest[0], Margin: rest[1]})
	}
	return regions, nil
}

// againHeader marks an empty answer that hands a request back. One without says that work goes on.
const againHeader = "Tricover-Again"

// maxText bounds what is unpacked.
const maxText = 16 << 20

// packed is compressed text. A part stays so until it is checked or written.
type packed []byte

var errDamaged = errors.New("the message is damaged or too large")

func pack(text []byte) packed { return s2.EncodeBetter(nil, text) }

// unpack uses the buffer if it is large enough.
func (p packed) unpack(buffer []byte) ([]byte, error) {
	size, err := s2.DecodedLen(p)
	if err != nil || size > maxText {
		return nil, errDamaged
	}
	return s2.Decode(slices.Grow(buffer[:0], size)[:size], p)
}

// encode makes a message: the length of the packed head in JSON, the head, and the body.
// It returns nil for one that would be larger than the room.
func encode[Head request | answer](head Head, body packed, room int) []byte {
	plain, err := json.Marshal(head)
	small := pack(plain)
	if err != nil || binary.MaxVarintLen32+len(small)+len(body) > room {
		return nil
	}
	return slices.Concat(binary.AppendUvarint(nil, uint64(len(small))), small, body)
}

func decode[Head request | answer](message []byte) (head Head, body packed, err error) {
	size, start := binary.Uvarint(message)
	if start <= 0 || size > uint64(len(message)-start) {
		return head, nil, errDamaged
	}
	end := start + int(size)
	plain, err := packed(message[start:end]).unpack(nil)
	if err == nil {
		err = json.Unmarshal(plain, &head)
	}
	return head, message[end:], err
}
