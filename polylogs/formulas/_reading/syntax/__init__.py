"""From text to terms, by the grammar of a language."""
