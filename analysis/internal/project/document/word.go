package document

// Word is a word of a file of configuration, such as a flag or a key, with its position.
type Word struct {
	Text string
	At   Spot
}

// WordsAt gives several words one position.
func WordsAt(at Spot, words []string) []Word {
	arguments := make([]Word, len(words))
	for i, word := range words {
		arguments[i] = Word{Text: word, At: at}
	}
	return arguments
}
