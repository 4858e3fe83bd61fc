;;; seqpoint.el --- Find C expressions that depend on evaluation order  -*- lexical-binding: t; -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1") (eglot "1.9"))
;; Keywords: c, languages, tools

;;; Commentary:

;; Eglot runs one server for each buffer, so there are two ways in.
;; `seqpoint-eglot-setup' makes seqpoint the server for C.  To keep
;; another server, put `seqpoint-flymake-setup' in `c-mode-hook'.
;; With either, `seqpoint-explain' explains the expression at point.

;;; Code:

(require 'eglot)
(require 'flymake)

(defgroup seqpoint nil
  "Find C expressions whose order of evaluation is undefined or unspecified."
  :group 'c)

(defcustom seqpoint-program "seqpoint"
  "The seqpoint executable."
  :type 'string
  :risky t)

(defcustom seqpoint-arguments nil
  "Command-line flags for use without Eglot, such as (\"--model\" \"n908\")."
  :type '(repeat string)
  :risky t)

;;;; Eglot

(defclass seqpoint-server (eglot-lsp-server) ()
  :documentation "The seqpoint language server.")

;;;###autoload
(defun seqpoint-eglot-setup ()
  "Make seqpoint the server that Eglot starts for C."
  (add-to-list 'eglot-server-programs
               '(((c-mode :language-id "c") (c-ts-mode :language-id "c")) . seqpoint--contact)))

(defun seqpoint--contact (&rest _)
  "Return the class and command line of the server."
  (list 'seqpoint-server seqpoint-program "lsp"))

;; Eglot 1.16, as in Emacs 30, runs commands through `eglot-execute'.  Older versions have only the method below.
(when (fboundp 'eglot-execute)
  (eval '(cl-defmethod eglot-execute :around ((server seqpoint-server) action)
           (let ((command (if (stringp (plist-get action :command)) action (plist-get action :command))))
             (if (equal (plist-get command :command) "seqpoint.showExplanation")
                 (seqpoint--show (seqpoint--ask server (elt (plist-get command :arguments) 0)))
               (cl-call-next-method))))
        t))

(with-suppressed-warnings ((obsolete eglot-execute-command))
  (cl-defmethod eglot-execute-command
    ((server seqpoint-server) (_command (eql seqpoint.showExplanation)) arguments)
    "Show what SERVER says of the position in ARGUMENTS."
    (seqpoint--show (seqpoint--ask server (elt arguments 0)))))

;;;; Explanations

;;;###autoload
(defun seqpoint-explain ()
  "Explain the evaluation order of the expression at point."
  (interactive)
  (let ((server (eglot-current-server)))
    (seqpoint--show (if (cl-typep server 'seqpoint-server)
                        (seqpoint--ask server (eglot--TextDocumentPositionParams))
                      (seqpoint--run-explain)))))

(defun seqpoint--ask (server position)
  "Return the explanation that SERVER gives for POSITION."
  (eglot--signal-textDocument/didChange)
  (or (plist-get (jsonrpc-request server :seqpoint/explain position) :text)
      (user-error "There is no expression on this line")))

(defun seqpoint--run-explain ()
  "Return the explanation that the command line gives for point."
  (when (or (not buffer-file-name) (buffer-modified-p))
    (user-error "Save the buffer first"))
  (let ((program seqpoint-program)
        (arguments `("explain" ,@seqpoint-arguments
                     ,(format "%s:%d:%d" buffer-file-name (line-number-at-pos nil t)
                              (1+ (- (point) (line-beginning-position))))))
        (coding-system-for-read 'utf-8))
    (with-temp-buffer
      (when (eql (apply #'call-process program nil t nil arguments) 2)
        (user-error "%s" (string-trim (buffer-string))))
      (buffer-string))))

(defun seqpoint--show (text)
  "Display TEXT in the explanation buffer."
  (with-current-buffer (get-buffer-create "*seqpoint explain*")
    (let ((inhibit-read-only t))
      (erase-buffer)
      (insert text))
    (special-mode)
    (setq truncate-lines t)
    (goto-char (point-min))
    (display-buffer (current-buffer))))

;;;; Flymake

(defvar-local seqpoint--process nil
  "The latest check of this buffer.")

;;;###autoload
(defun seqpoint-flymake-setup ()
  "Check this buffer with seqpoint, beside whatever else checks it."
  (seqpoint--add-backend)
  ;; Eglot replaces the list of backends when it takes over a buffer.
  (add-hook 'eglot-managed-mode-hook #'seqpoint--add-backend nil t)
  (flymake-mode 1))

(defun seqpoint--add-backend ()
  "Add the Flymake backend, unless seqpoint is this buffer's server."
  (if (and (eglot-managed-p) (cl-typep (eglot-current-server) 'seqpoint-server))
      (remove-hook 'flymake-diagnostic-functions #'seqpoint-flymake t)
    (add-hook 'flymake-diagnostic-functions #'seqpoint-flymake nil t)
    ;; Eglot has already started Flymake anew, without this backend.
    (when flymake-mode
      (flymake-start))))

;;;###autoload
(defun seqpoint-flymake (report &rest _)
  "Check the buffer's text, saved or not, and call REPORT with what is found."
  (unless (executable-find seqpoint-program)
    (error "Cannot find %s; see `seqpoint-program'" seqpoint-program))
  (when (process-live-p seqpoint--process)
    (kill-process seqpoint--process))
  (let ((source (current-buffer))
        (file (or buffer-file-name (expand-file-name "untitled.c")))
        (errors (generate-new-buffer " *seqpoint errors*")))
    (setq seqpoint--process
          (make-process
           :name "seqpoint" :noquery t :connection-type 'pipe :coding 'utf-8-unix
           :buffer (generate-new-buffer " *seqpoint*")
           :stderr (make-pipe-process :name "seqpoint errors" :buffer errors :noquery t :sentinel #'ignore)
           :command `(,seqpoint-program "check" ,@seqpoint-arguments
                                        "--format" "json" "--stdin-filename" ,file "-")
           :sentinel (lambda (process _event)
                       (unless (process-live-p process)
                         (unwind-protect (seqpoint--report process errors source file report)
                           (kill-buffer (process-buffer process))
                           (kill-buffer errors))))))
    (save-restriction
      (widen)
      (ignore-error error               ; after a usage error it reads nothing; the sentinel reports that
        (process-send-region seqpoint--process (point-min) (point-max))
        (process-send-eof seqpoint--process)))))

(defun seqpoint--report (process errors source file report)
  "Call REPORT with what PROCESS found in FILE, the text of buffer SOURCE.
If it failed, report the text of buffer ERRORS.  Ignore a superseded PROCESS."
  (when (and (buffer-live-p source) (eq process (buffer-local-value 'seqpoint--process source)))
    (with-current-buffer source
      (save-excursion
        (save-restriction
          (widen)
          (funcall report (if (memq (process-exit-status process) '(0 1))
                              (mapcar #'seqpoint--diagnostic (seqpoint--findings process file))
                            (list (seqpoint--failure errors)))))))))

(defun seqpoint--failure (errors)
  "Return a diagnostic with the text of buffer ERRORS."
  (when-let* ((pipe (get-buffer-process errors)))
    (accept-process-output pipe 0.1))
  (flymake-make-diagnostic (current-buffer) (point-min) (min (point-max) (1+ (point-min))) :warning
                           (string-trim (with-current-buffer errors (buffer-string)))))

(defun seqpoint--findings (process file)
  "Return the findings in the output of PROCESS that lie in FILE."
  (let ((output (with-current-buffer (process-buffer process)
                  (goto-char (point-min))
                  (json-parse-buffer :object-type 'plist :array-type 'list))))
    (seq-filter (lambda (finding)
                  (string= (file-truename (plist-get finding :file)) (file-truename file)))
                (plist-get output :findings))))

(defun seqpoint--diagnostic (finding)
  "Return FINDING as a diagnostic in the current buffer."
  (cl-destructuring-bind (&key line column endLine endColumn severity code message orderingLines &allow-other-keys)
      finding
    (flymake-make-diagnostic
     (current-buffer) (seqpoint--position line column) (seqpoint--position endLine endColumn)
     (pcase severity ("error" :error) ("warning" :warning) (_ :note))
     (string-join (cons (format "seqpoint [%s]: %s" code message)
                        (mapcar (lambda (steps) (concat "Permitted ordering: " steps)) orderingLines))
                  "\n"))))

(defun seqpoint--position (line column)
  "Move to LINE and COLUMN, which count characters from 1, and return point."
  (goto-char (point-min))
  (forward-line (1- line))
  (goto-char (min (+ (point) (1- column)) (line-end-position))))

(provide 'seqpoint)
;;; seqpoint.el ends here
