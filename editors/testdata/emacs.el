;;; emacs.el --- The scenarios that editors_test.go has Emacs play  -*- lexical-binding: t; -*-

;; In batch mode no command loop runs and no idle timer fires, so these functions do what those would.

(setq make-backup-files nil create-lockfiles nil)

(defun await (what condition)
  (let ((deadline (+ (float-time) 30)) value)
    (while (not (setq value (funcall condition)))
      (when (> (float-time) deadline)
        (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.02))
    value))

(defun check-again ()
  (when (eglot-managed-p)
    (eglot--signal-textDocument/didChange))
  (flymake-start))

(defun await-diagnostics (count)
  (await (format "%d diagnostics" count) (lambda () (= count (length (flymake-diagnostics)))))
  (car (flymake-diagnostics)))

(defun expect (regexp text)
  (unless (string-match-p regexp text)
    (error "No %S in %S" regexp text)))

(defun visit (file)
  (find-file file)
  (run-hooks 'post-command-hook)
  (when (memq #'eglot-ensure c-mode-hook)
    (await "the server" #'eglot-managed-p))
  (check-again))

(defun go-to-the-fault ()
  (let ((diagnostic (await-diagnostics 1)))
    (expect "seqpoint \\[unsequenced\\]" (flymake-diagnostic-text diagnostic))
    (goto-char (flymake-diagnostic-beg diagnostic))
    (expect "\\`i" (buffer-substring (point) (point-max)))
    diagnostic))

(defun choose-action (title)
  (let ((last-nonmenu-event ?x)
        (completing-read-function
         (lambda (_prompt items &rest _)
           (or (car (seq-find (lambda (item) (string-search title (car item))) items))
               (error "No action with %S among %S" title (mapcar #'car items))))))
    (eglot-code-actions (point) (point) nil t)))

(defun expect-explanation ()
  (with-current-buffer "*seqpoint explain*"
    (expect "permitted orderings" (buffer-string))
    (kill-buffer)))

(defun replace-text (old new)
  (goto-char (point-min))
  (search-forward old)
  (replace-match new t t)
  (check-again))

(defun play-eglot ()
  (visit "a.c")
  (go-to-the-fault)
  (let (hover)
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
    (await "hover" (lambda () hover))
    (expect "write i → read i" (string-join (seq-take (split-string hover "\n") 4))))
  (choose-action "Explain evaluation order")
  (expect-explanation)
  (seqpoint-explain)
  (expect-explanation)

  (choose-action "after")
  (check-again)
  (await-diagnostics 0)
  (expect (regexp-quote "/* é𝄞 */ a[i] = i;") (buffer-string))
  (replace-text "= i;" "= i--;")
  (await-diagnostics 1))

(defun play-settings ()
  (visit "initializers.c")
  (await "an error, as under n908"
         (lambda () (equal (mapcar #'flymake-diagnostic-type (flymake-diagnostics)) '(eglot-error)))))

(defun play-flymake ()
  (visit "a.c")
  (expect "write i → read i" (flymake-diagnostic-text (go-to-the-fault)))
  (seqpoint-explain)
  (expect-explanation)
  (replace-text "i++" "0")
  (await-diagnostics 0)

  (let ((seqpoint-arguments '("--model" "c12")))
    (check-again)
    (expect "c12" (flymake-diagnostic-text (await-diagnostics 1))))
  (check-again)
  (await-diagnostics 0)

  ;; A silenced seqpoint stands in for clangd: a server that takes over the buffer and finds nothing.
  (let ((eglot-server-programs
         '((c-mode "seqpoint" "lsp" :initializationOptions (:disable ["unsequenced"])))))
    (apply #'eglot (eglot--guess-contact)))
  (await "the other server" #'eglot-managed-p)
  (replace-text "0" "i++")
  (go-to-the-fault))

;; Eglot takes over the buffer as it does for the first file of a project, and nothing is edited.
(defun play-first ()
  (find-file "a.c")
  (let ((eglot-server-programs
         '((c-mode "seqpoint" "lsp" :initializationOptions (:disable ["unsequenced"])))))
    (apply #'eglot (eglot--guess-contact)))
  (await "the other server" #'eglot-managed-p)
  (go-to-the-fault))

;; The mode and the generic function stand in for those of Emacs 29 and 30.
(defun play-newer ()
  (unless (fboundp 'c-ts-mode)
    (define-derived-mode c-ts-mode prog-mode "C"))
  (unless (fboundp 'eglot-execute)
    (cl-defgeneric eglot-execute (_server action) action))
  (load "seqpoint")
  (let ((auto-mode-alist '(("\\.c\\'" . c-ts-mode))))
    (find-file "a.c"))
  (apply #'eglot (eglot--guess-contact))
  (check-again)
  (go-to-the-fault)
  (let ((command `(:command "seqpoint.showExplanation" :arguments [,(eglot--TextDocumentPositionParams)])))
    (dolist (action (list command `(:title "Explain" :command ,command)))
      (eglot-execute (eglot-current-server) action)
      (unless (buffer-local-value 'buffer-read-only (get-buffer "*seqpoint explain*"))
        (error "The explanation can be edited"))
      (expect-explanation))))

(defun play-compile ()
  (require 'bytecomp)
  (defvar byte-compile-error-on-warn)
  (defvar byte-compile-dest-file-function)
  (let* ((output (expand-file-name "seqpoint.elc"))
         (byte-compile-error-on-warn t)
         (byte-compile-dest-file-function (lambda (_) output)))
    (unless (byte-compile-file (locate-library "seqpoint.el"))
      (error "The package does not compile cleanly"))))

(funcall (intern (concat "play-" (getenv "SCENARIO"))))
(message "PASSED %s" (getenv "SCENARIO"))
