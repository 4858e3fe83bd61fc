;;; seqpoint.el --- Find C expressions that depend on evaluation order  -*- lexical-binding: t; -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1") (eglot "1.9"))
;; Keywords: c, languages, tools

;;; Commentary:

;; Eglot runs one server for each buffer, so there are two ways in.
;; `seqpoint-eglot-setup' makes seqpoint the server for C.  To keep
;; another server, put `seqpoint-flymake-setup' in `c-mode-hook'; the
;; backend then has a connection of its own.
;;
;; With either, `seqpoint-fix' fixes the finding at point,
;; `seqpoint-explain' explains the expression there, and
;; `seqpoint-describe-code' shows the page of a finding's code.

;;; Code:

(require 'eldoc)
(require 'flymake)
(require 'seqpoint-eglot)
(require 'seqpoint-session)

;;;; As Eglot's server

;;;###autoload
(defun seqpoint-eglot-setup ()
  "Make seqpoint the server that Eglot starts for C."
  (add-to-list 'eglot-server-programs
               '(((c-mode :language-id "c") (c-ts-mode :language-id "c")) . seqpoint--contact)))

;; Eglot 1.16, as in Emacs 30, runs commands through `eglot-execute'.  Older versions have only the method below.
(when (fboundp 'eglot-execute)
  (eval '(cl-defmethod eglot-execute :around ((_server seqpoint-server) action)
           (let ((command (if (stringp (plist-get action :command)) action (plist-get action :command))))
             (if (equal (plist-get command :command) "seqpoint.showExplanation")
                 (seqpoint--explain (plist-get (elt (plist-get command :arguments) 0) :position))
               (cl-call-next-method))))
        t))

(with-suppressed-warnings ((obsolete eglot-execute-command))
  (cl-defmethod eglot-execute-command
    ((_server seqpoint-server) (_command (eql seqpoint.showExplanation)) arguments)
    "Explain the position in ARGUMENTS."
    (seqpoint--explain (plist-get (elt arguments 0) :position))))

;;;; Beside another server

;;;###autoload
(defun seqpoint-flymake-setup ()
  "Check this buffer with seqpoint, beside whatever else checks it."
  (seqpoint--add-hooks)
  (add-hook 'eglot-managed-mode-hook #'seqpoint--follow-eglot nil t)
  (flymake-mode 1))

(defun seqpoint--add-hooks ()
  "Join Flymake and ElDoc, or leave them if seqpoint is Eglot's server here."
  (cond ((seqpoint--eglot-server)
         (remove-hook 'flymake-diagnostic-functions #'seqpoint-flymake t)
         (remove-hook 'eldoc-documentation-functions #'seqpoint-eldoc t)
         (when-let* ((document (seqpoint--document-here)))
           (seqpoint--close)
           (seqpoint--end-session (seqpoint--document-session document))))
        (t
         (add-hook 'flymake-diagnostic-functions #'seqpoint-flymake nil t)
         (add-hook 'eldoc-documentation-functions #'seqpoint-eldoc -10 t)
         (eldoc-mode 1))))

(defun seqpoint--follow-eglot ()
  "Set the hooks again, since Eglot replaces them as it comes and goes."
  (seqpoint--add-hooks)
  ;; Eglot has started Flymake without this backend.  It also leaves a buffer that is being killed, hence the timer.
  (run-with-timer 0 nil #'seqpoint--check-again (current-buffer)))

(defun seqpoint--check-again (&optional buffer)
  "Have Flymake check BUFFER, by default the current one, if it is live."
  (when (buffer-live-p (or buffer (current-buffer)))
    (with-current-buffer (or buffer (current-buffer))
      (when flymake-mode
        (flymake-start)))))

(defun seqpoint--follow-flymake ()
  "Withdraw this buffer from its server if Flymake has been turned off.
Turning it on again, as Eglot does, makes its old callback invalid."
  (when-let* ((document (seqpoint--document-here)))
    (cond ((not flymake-mode) (seqpoint--close))
          ((not (memq #'seqpoint-flymake (flymake-running-backends)))
           (setf (seqpoint--document-report document) nil)))))

;;;###autoload
(defun seqpoint-flymake (report &rest _)
  "Check the buffer's text, saved or not, and call REPORT with what is found.
REPORT is called again when another file changes the findings."
  (add-hook 'flymake-mode-hook #'seqpoint--follow-flymake nil t)
  (add-hook 'after-set-visited-file-name-hook #'seqpoint--check-again nil t)
  ;; The server says nothing at all of C++, and Flymake would wait for ever.
  (unless (derived-mode-p 'c-mode 'c-ts-mode)
    (funcall report nil))
  (condition-case problem
      (let ((document (seqpoint--sync)))
        (setf (seqpoint--document-report document) report)
        (seqpoint--report document))
    (user-error (seqpoint--replace-diagnostics report (error-message-string problem)))))

;;;###autoload
(defun seqpoint-restart ()
  "Start the servers of the Flymake backend afresh."
  (interactive)
  (let ((buffers (mapcar #'seqpoint--document-buffer seqpoint--documents)))
    (mapc #'seqpoint--drop seqpoint--documents)
    (mapc #'seqpoint--end-session seqpoint--sessions)
    (mapc #'seqpoint--check-again buffers)))

;;;; ElDoc

(defun seqpoint--worth-a-hover-p ()
  "Return whether point is on a finding, its other access or a seqpoint comment.
Everywhere else the echo area is left to the other server."
  (or (seqpoint--code-at-point)
      (get-char-property (point) 'seqpoint-other-access)
      (save-excursion
        (when-let* ((comment (and (nth 4 (syntax-ppss)) (nth 8 (syntax-ppss)))))
          (goto-char comment)
          (looking-at-p "/[/*][/*! \t\n]*seqpoint:")))))

(defun seqpoint--messages-hidden-by-hover ()
  "Return the first lines of the diagnostics at point, if ElDoc will not show them."
  (unless (memq eldoc-documentation-strategy '(eldoc-documentation-compose eldoc-documentation-compose-eagerly))
    (mapcar (lambda (diagnostic) (car (split-string (flymake-diagnostic-text diagnostic) "\n")))
            (flymake-diagnostics (point)))))

(defun seqpoint-eldoc (callback &rest _)
  "Call CALLBACK with the ordering that goes wrong at point.
This is a member of `eldoc-documentation-functions'."
  (when-let* ((document (seqpoint--document-here))
              ((seqpoint--current-p document))
              ((seqpoint--worth-a-hover-p))
              (connection (seqpoint--ready-connection (seqpoint--document-session document))))
    (let ((messages (seqpoint--messages-hidden-by-hover))
          (buffer (current-buffer))
          (point (point)))
      (cl-flet ((answer (&optional hover)
                  (when (and (buffer-live-p buffer) (eql point (with-current-buffer buffer (point))))
                    (let* ((text (plist-get (plist-get hover :contents) :value))
                           (lines (append messages (and text (split-string text "\n"))))
                           (echo (string-join (seq-take lines (1+ (length messages))) "\n")))
                      (with-current-buffer buffer
                        (funcall callback (and lines (string-join lines "\n")) :echo echo))))))
        (jsonrpc-async-request
         connection :textDocument/hover
         `(:textDocument (:uri ,(seqpoint--document-uri document)) :position ,(seqpoint--position point))
         :success-fn #'answer :error-fn (lambda (_) (answer)) :timeout-fn #'answer))
      t)))

;;;; Commands

(defun seqpoint--await-server ()
  "Return the connection and URI under which a server has this buffer's text."
  (if-let* ((server (seqpoint--eglot-server)))
      (progn (eglot--signal-textDocument/didChange)
             (list server (plist-get (eglot--TextDocumentIdentifier) :uri)))
    (let* ((document (seqpoint--sync))
           (session (seqpoint--document-session document)))
      ;; A server that does not become ready is ended, and in the end given up.
      (while (and (seqpoint--session-connection session) (not (seqpoint--ready-connection session)))
        (accept-process-output nil 0.05))
      (list (or (seqpoint--ready-connection session) (user-error "%s" (seqpoint--session-problem session)))
            (seqpoint--document-uri document)))))

(defun seqpoint--ask (method &rest params)
  "Return the answer to the request METHOD, with PARAMS, about this buffer."
  (unwind-protect
      (pcase-let ((`(,connection ,uri) (seqpoint--await-server)))
        (condition-case problem
            (jsonrpc-request connection method `(:textDocument (:uri ,uri) ,@params) :timeout seqpoint--patience)
          (jsonrpc-error (user-error "No answer from seqpoint: %s" (alist-get 'jsonrpc-error-message (cddr problem))))))
    ;; Without the backend, nothing would keep the server's copy up to date.
    (unless (and flymake-mode (memq #'seqpoint-flymake flymake-diagnostic-functions))
      (seqpoint--close))))

;;;###autoload
(defun seqpoint-explain ()
  "Explain the evaluation order of the expression at point."
  (interactive)
  (seqpoint--explain (seqpoint--position (point))))

(defun seqpoint--explain (position)
  "Show the explanation for the LSP POSITION in this buffer."
  (seqpoint--show (or (plist-get (seqpoint--ask :seqpoint/explain :position position) :text)
                      (user-error "There is no expression on this line"))))

(defun seqpoint--fixes (begin end)
  "Return the fixes for the findings from BEGIN to END, as (TITLE . EDIT)."
  (mapcar (lambda (action) (cons (plist-get action :title) (plist-get action :edit)))
          (seqpoint--ask :textDocument/codeAction
                         :range (list :start (seqpoint--position begin) :end (seqpoint--position end))
                         :context '(:diagnostics [] :only ["quickfix"]))))

;;;###autoload
(defun seqpoint-fix ()
  "Choose and apply a fix for the finding at point, or else on this line."
  (interactive "*")
  (let* ((tick (buffer-chars-modified-tick))
         (fixes (or (seqpoint--fixes (point) (point))
                    (seqpoint--fixes (line-beginning-position) (line-end-position))
                    (user-error "There is no finding to fix on this line")))
         (title (completing-read (format-prompt "Fix" (caar fixes)) fixes nil t nil nil (caar fixes))))
    (unless (eql tick (buffer-chars-modified-tick))
      (user-error "The buffer has changed since the fix was made"))
    (seqpoint--apply-edit (cdr (assoc title fixes)))
    (seqpoint--check-again)))

;;;###autoload
(defun seqpoint-describe-code (code)
  "Show the page of CODE.
Interactively, take the code of the finding at point or on this line,
also in Flymake's lists, and otherwise ask for one."
  (interactive
   (list (or (seqpoint--code-at-point)
             (seq-some #'seqpoint--code-in
                       (cons (buffer-substring-no-properties (line-beginning-position) (line-end-position))
                             (mapcar #'flymake-diagnostic-text
                                     (flymake-diagnostics (line-beginning-position) (line-end-position)))))
             (read-string "Code: "))))
  (let ((program (or (executable-find seqpoint-program)
                     (user-error "Cannot find %s; see `seqpoint-program'" seqpoint-program)))
        (coding-system-for-read 'utf-8))
    (seqpoint--show (with-temp-buffer
                      (let ((default-directory temporary-file-directory))
                        (unless (eql 0 (call-process program nil t nil "explain" "--" code))
                          (user-error "There is no page for %s" code)))
                      (buffer-string)))))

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

(provide 'seqpoint)
;;; seqpoint.el ends here
