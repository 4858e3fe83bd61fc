;;; seqpoint-settings.el --- The user's options, and the server's settings  -*- lexical-binding: t; -*-

;;; Commentary:

;; `seqpoint-arguments' holds flags of `seqpoint check', and the server
;; takes settings.  This file turns the one into the other.

;;; Code:

(require 'cl-lib)
(require 'project)
(require 'seq)

(defgroup seqpoint nil
  "Find C expressions whose order of evaluation is undefined or unspecified."
  :group 'c)

(defcustom seqpoint-program "seqpoint"
  "The seqpoint executable."
  :type 'string
  :risky t)

(defcustom seqpoint-arguments nil
  "Flags of `seqpoint check' for use without Eglot, such as (\"--model\" \"n908\").
A relative path starts at the buffer's folder if it exists there,
and otherwise at the root of the project."
  :type '(repeat string)
  :risky t)

(defcustom seqpoint-settings nil
  "Settings of the server for use without Eglot, such as (:scope \"open\").
Write a list as a vector.  `seqpoint-arguments' overrides them."
  :type 'plist
  :risky t)

(defconst seqpoint--root-markers '(".seqpoint.toml" "compile_commands.json" ".git" "compile_flags.txt")
  "The files that mark a project.  One anywhere above wins over those after it.")

(defun seqpoint--project-root ()
  "Return the folder of this buffer's project, or nil."
  (unless (file-remote-p default-directory)
    (when-let* ((root (or (seq-some (lambda (marker) (locate-dominating-file default-directory marker))
                                    seqpoint--root-markers)
                          (when-let* ((project (project-current)))
                            (project-root project)))))
      (expand-file-name root))))

(defconst seqpoint--flags
  '(("--model" word :model)
    ("--strict" switch :strict)
    ("--no-baseline" switch :noBaseline)
    ("--enable" words :enable)
    ("--disable" words :disable)
    ("--allow-compiler" pattern :compilers)
    ("--exclude" pattern :exclude)
    ("--database" path :database)
    ("-p" path :database)
    ("--baseline" path :baseline)
    ("--config" path :config)
    ;; The server knows no revisions, so it shows the older findings too.
    ("--changed-since" word)
    ;; These shape only the output of `check', or ask for what the server always does.
    ("--color" word) ("--fail-on" word) ("--index" switch) ("--report-unused-suppressions" switch)
    ("--quiet" switch) ("-q" switch) ("--verbose" switch) ("-v" switch))
  "The flags of `seqpoint check', as (FLAG KIND SETTING).")

(defconst seqpoint--compiler-path-flag
  (concat "\\`" (regexp-opt '("-I" "-isystem" "-iquote" "-idirafter" "-include" "-imacros" "-isysroot" "@"
                              "--sysroot" "--include-directory" "--include" "--imacros" "--preinclude"))
          "=?")
  "Matches a compiler flag that takes a path, up to the path.")

(defconst seqpoint--compiler-long-flag
  (concat "\\`--" (regexp-opt '("target" "std" "define" "undefine" "param" "coverage" "specs")))
  "Matches the other compiler flags that start with two dashes.")

(defun seqpoint--path-from (root path)
  "Return PATH, of `seqpoint-arguments', as the server must read it from ROOT."
  (if (and root (not (file-name-absolute-p path)) (not (file-remote-p default-directory)) (file-exists-p path))
      (file-relative-name (expand-file-name path) root)
    path))

(defun seqpoint--split-flag (argument)
  "Return ARGUMENT as (FLAG . VALUE), with a VALUE only if one is joined to it."
  (if (or (string-match "\\`\\(--[^=]+\\)=" argument) (string-match "\\`\\(-p\\)\\(?:=\\|\\b\\)" argument))
      (cons (match-string 1 argument)
            (and (< (match-end 1) (length argument)) (substring argument (match-end 0))))
    (list argument)))

(defun seqpoint--server-settings (root)
  "Return this buffer's settings for a server at ROOT.
Signal a `user-error' for what cannot be sent as a setting."
  (unless (ignore-errors (json-serialize seqpoint-settings :false-object :json-false :null-object nil))
    (user-error "`seqpoint-settings' must be a property list, with vectors for lists"))
  (let ((settings (copy-sequence seqpoint-settings))
        (arguments seqpoint-arguments))
    (cl-flet ((put (key value) (setq settings (plist-put settings key value)))
              (add (key values) (setq settings (plist-put settings key (vconcat (plist-get settings key) values))))
              (value-of (flag) (or (pop arguments) (user-error "In `seqpoint-arguments', %s needs a value" flag))))
      (while arguments
        (pcase-let* ((argument (pop arguments))
                     (`(,flag . ,joined) (seqpoint--split-flag argument))
                     (`(,kind ,key) (cdr (assoc flag seqpoint--flags))))
          (cond
           (kind
            (let ((value (or joined (eq kind 'switch) (value-of flag))))
              (pcase (and key kind)
                ('switch (put key (if (equal value "false") :json-false t)))
                ('word (put key value))
                ('path (put key (seqpoint--path-from root value)))
                ('words (add key (split-string value "," t)))
                ('pattern (add key (list value))))))
           ((let ((case-fold-search nil)) (string-match seqpoint--compiler-path-flag argument))
            (let ((prefix (match-string 0 argument))
                  (path (substring argument (match-end 0))))
              (add :flags (if (equal path "")
                              (list prefix (seqpoint--path-from root (value-of prefix)))
                            (list (concat prefix (seqpoint--path-from root path)))))))
           ((member flag '("-std" "--std"))
            (add :flags (list (concat "-std=" (or joined (value-of flag))))))
           ((and (string-prefix-p "--" flag) (not (string-match-p seqpoint--compiler-long-flag flag)))
            (user-error "In `seqpoint-arguments', %s is not a flag that applies in an editor" flag))
           (t (add :flags (list argument)))))))
    settings))

(provide 'seqpoint-settings)
;;; seqpoint-settings.el ends here
