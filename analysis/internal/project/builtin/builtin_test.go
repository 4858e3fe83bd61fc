package builtin

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestReadFile(t *testing.T) {
	if text, err := ReadFile(filepath.Join(Dir, "sys", "types.h")); !strings.Contains(text, "ssize_t") {
		t.Errorf("got %q, %v", text, err)
	}
	for _, name := range []string{"none.h", "sys", "../builtin.go"} {
		if _, err := ReadFile(Dir + "/" + name); !os.IsNotExist(err) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
