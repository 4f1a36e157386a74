package agree

import (
	"unsafe"

	"github.com/wordmap/wordmap/internal/kernel"
)

// LeastBytes is a lower bound on what a trained model keeps for a pair with sides of these
// lengths, beyond the corpus: its record, its paths, and a count for each word of its shorter side.
func LeastBytes(sources, targets int) int {
	bytes := int(unsafe.Sizeof(pair{}))
	if Fits(sources, targets) {
		bytes += (sources+targets)*int(unsafe.Sizeof(path{}[0])) + min(sources, targets)*int(unsafe.Sizeof(kernel.Cell(0)))
	}
	return bytes
}
