// Command asm generates the AVX2 twins of the kernels. Run it with go generate.
package main

import . "github.com/mmcloughlin/avo/build"

func main() {
	Package("github.com/wordmap/wordmap/internal/kernel")
	ConstraintExpr("!purego")
	declareTables()

	outer()
	addScaled()
	columnSums()
	transpose()
	forward()
	backward()
	biases()
	diagonal()
	sample()
	above()
	couple()
	lookup()
	gather()
	prefetch()
	prefetchAt()
	prefetchTables()
	backOff()
	sumRows()
	spreadRow()
	activate()
	descend()
	blend()
	peak()

	Generate()
}
