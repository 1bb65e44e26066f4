package broker

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/gofrs/flock"
)

// folderFormat is the version of a data folder, kept in its file "format".
const folderFormat = "pslp-data/1"

// DefaultFolder is pslp's place in the user's data folder.
func DefaultFolder() (string, error) {
	base, err := os.UserConfigDir() // where macOS and Windows keep data as well
	if runtime.GOOS != "darwin" && runtime.GOOS != "windows" {
		if base, err = os.Getenv("XDG_DATA_HOME"), nil; !filepath.IsAbs(base) {
			base, err = os.UserHomeDir()
			base = filepath.Join(base, ".local", "share")
		}
	}
	if err != nil {
		return "", fmt.Errorf("there is no folder for the jobs (%w); give one with --data", err)
	}
	return filepath.Join(base, "pslp"), nil
}

// claimFolder locks a data folder, which two servers would corrupt, and checks or writes its version.
func claimFolder(folder string) (release func(), err error) {
	lock := flock.New(filepath.Join(folder, "lock"))
	made := os.MkdirAll(folder, 0o700)
	locked, err := lock.TryLock()
	if err = cmp.Or(made, err); err != nil {
		return nil, fmt.Errorf("cannot keep jobs in %s (%w); give another folder with --data", folder, err)
	}
	if !locked {
		return nil, fmt.Errorf("another `pslp serve` is using %s; stop it, or give this one its own folder with --data", folder)
	}
	release = func() { _ = lock.Unlock() } // the lock goes with the process anyway
	if err := checkFormat(folder); err != nil {
		release()
		return nil, err
	}
	return release, nil
}

func checkFormat(folder string) error {
	path := filepath.Join(folder, "format")
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	switch format := strings.TrimSpace(string(data)); format {
	case folderFormat:
		return nil
	case "":
		if err := os.WriteFile(path, []byte(folderFormat+"\n"), 0o600); err != nil {
			return fmt.Errorf("cannot keep jobs in %s (%w); free some room there, or give another folder with --data", folder, err)
		}
		return nil
	default:
		return fmt.Errorf("%s holds %.40q, and this version reads %s; use the pslp that wrote it, or another folder with --data",
			folder, format, folderFormat)
	}
}
