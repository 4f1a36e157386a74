// Package memlimit finds how much memory the process may use, and notices when that runs out.
package memlimit

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Bytes is an amount of memory. As a flag, it reads 500M, 4G or 1.5GB, in powers of 1024.
type Bytes int64

// Unlimited stands for a limit that is not known.
const Unlimited Bytes = math.MaxInt64

// Machine returns the physical memory, or the limit of the process's container if that is less.
func Machine() Bytes { return machine() }

const units = "KMGT"

func (b Bytes) String() string {
	if b < 1024 {
		return strconv.FormatInt(int64(b), 10)
	}
	amount, unit := float64(b)/1024, 0
	for ; amount >= 1024 && unit+1 < len(units); unit++ {
		amount /= 1024
	}
	return fmt.Sprintf("%s %cB", strings.TrimSuffix(fmt.Sprintf("%.1f", amount), ".0"), units[unit])
}

// Set reads a size, which must have a unit.
func (b *Bytes) Set(text string) error {
	size := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	for power, unit := range units {
		number, found := strings.CutSuffix(size, string(unit))
		amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		if bytes := math.Ldexp(amount, 10*(power+1)); found && err == nil && bytes >= 1 && bytes < float64(Unlimited) {
			*b = Bytes(bytes)
			return nil
		}
	}
	return fmt.Errorf("give a size with a unit, such as 500M or 4G")
}

// Type names the kind of flag.
func (*Bytes) Type() string { return "size" }
