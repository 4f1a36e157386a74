// Package kernel holds the inner loops of the word models.
//
// Each loop exists twice: in pure Go, and in AVX2/FMA assembly that is chosen at run
// time. The twins give the same bits, so a result does not depend on the CPU. Three
// rules keep it so:
//
//   - Sums run in [Lanes] interleaved parts, which are added in one fixed order.
//   - The Go code wraps each product in float32(), which stops the compiler fusing it.
//   - The assembly fuses only exact products: see [shorten].
//
// The build tag purego, or GODEBUG=cpu.avx2=off, turns the assembly off.
package kernel

//go:generate go run ./asm -out kernel_amd64.s

// Name returns the kernels in use: "avx2" or "go".
func Name() string {
	if useVector {
		return "avx2"
	}
	return "go"
}
