// Package memo has a map whose values are computed on first use, for the answers that many files share.
package memo
