// Command wordmap aligns translated text. Run wordmap --help for its commands.
package main

import (
	"os"

	"github.com/wordmap/wordmap/internal/cli"
)

func main() { os.Exit(cli.Main()) }
