# Debian's z3 4.8.12 takes minutes to read a long chain of define-fun. This restates each as a
# constant and an equation, which means the same and is read at once.

# Definitions wait in the hold space for the command that uses them.
/^\((define|declare)-fun /{H;d}

# Those for get-value stay as they are, because a new equation would discard the model.
/^\(get-value /!{
  x
  s/\(define-fun (\|[^|]*\|) \(\) (Bool|\(_ BitVec [0-9]+\)) ([^\n]*)/(declare-const \1 \2) (assert (= \1 \3)/g
  x
}
x;p;z;x
/^\(exit\)/q
