# The programs that tests hand exported pictures to.

need_graphviz() {
  has dot || apt_install graphviz
}

need_tikz() {
  { has pdflatex && kpsewhich tikz.sty >/dev/null; } || apt_install texlive-latex-base texlive-pictures
}
