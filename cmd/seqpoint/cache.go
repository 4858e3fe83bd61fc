package main

import (
	"os"
	"path/filepath"
)

// cacheFolder returns the folder that SEQPOINT_CACHE names, or else one in the user's. It is empty for no cache.
func cacheFolder() string {
	switch chosen := os.Getenv("SEQPOINT_CACHE"); chosen {
	case "off":
		return ""
	case "":
		if dir, err := os.UserCacheDir(); err == nil {
			return filepath.Join(dir, "seqpoint")
		}
		return ""
	default:
		return chosen
	}
}
