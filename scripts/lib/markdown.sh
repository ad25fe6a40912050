# The Markdown converters that tests send the embed code through. markdown-it comes from npm.

# Exports MARKDOWN_PYTHON. Debian's package serves /usr/bin/python3, which need not be the python3 on the path.
need_markdown() {
  has pandoc || apt_install pandoc
  for MARKDOWN_PYTHON in "${MARKDOWN_PYTHON:-python3}" /usr/bin/python3; do
    "$MARKDOWN_PYTHON" -c 'import markdown' 2>/dev/null && export MARKDOWN_PYTHON && return
  done
  apt_install python3-markdown
  export MARKDOWN_PYTHON=/usr/bin/python3
}
