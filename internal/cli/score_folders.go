package cli

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
	"github.com/wordmap/wordmap/score"
)

func namesFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// addBeadFolders scores each gold file of one folder against the beads of the same base name in another.
func addBeadFolders(totals *score.Beads, goldFolder, guessesFolder string) error {
	gold, err := beadFilesIn(goldFolder, ".gold", ".beads", ".ladder")
	if err != nil {
		return err
	}
	guesses, err := beadFilesIn(guessesFolder, ".beads", ".ladder")
	if err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(gold)) {
		if guesses[name] == "" {
			return &bitext.InputError{
				File: gold[name], Cause: fmt.Sprintf("%s has no beads of the same base name", guessesFolder),
				Remedy: fmt.Sprintf("align that document into %s", filepath.Join(guessesFolder, name+".beads")),
			}
		}
		if err := addBeadFiles(totals, gold[name], guesses[name]); err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(guesses)) {
		if gold[name] == "" {
			warn(&bitext.InputError{File: guesses[name], Cause: goldFolder + " has no gold of the same base name", Remedy: "add it to have these beads scored"})
		}
	}
	return nil
}

func addBeadFiles(totals *score.Beads, goldPath, guessesPath string) error {
	var in inputs
	defer in.close()
	files, err := openScored(&in, goldPath, guessesPath)
	if err != nil {
		return err
	}
	return files.addBeads(totals)
}

// beadFilesIn returns paths by base name. They are the files with the first of the extensions that
// the folder has, so texts may lie beside them.
func beadFilesIn(folder string, extensions ...string) (map[string]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, &bitext.InputError{File: folder, Cause: "it cannot be listed as a folder", Remedy: "give two readable folders, or two files"}
	}
	for _, extension := range extensions {
		paths := map[string]string{}
		for _, entry := range entries {
			name, path := entry.Name(), filepath.Join(folder, entry.Name())
			if entry.IsDir() || strings.HasPrefix(name, ".") || textio.Extension(name) != extension {
				continue
			}
			for !strings.EqualFold(filepath.Ext(name), extension) { // a compression's extension follows
				name = strings.TrimSuffix(name, filepath.Ext(name))
			}
			if name = strings.TrimSuffix(name, filepath.Ext(name)); paths[name] != "" {
				return nil, &bitext.InputError{File: path, Cause: paths[name] + " has the same base name", Remedy: "keep one of them"}
			}
			paths[name] = path
		}
		if len(paths) > 0 {
			return paths, nil
		}
	}
	return nil, &bitext.InputError{
		File: folder, Cause: "no file in the folder ends in " + strings.Join(extensions, " or "),
		Remedy: "name each file of beads as in chapter1" + extensions[0],
	}
}
