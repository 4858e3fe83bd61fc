;;; seqpoint-session.el --- Keep servers in step with buffers  -*- lexical-binding: t; -*-

;;; Commentary:

;; A session is the buffers that share a project and settings, and the
;; server that checks them.  It outlives a server that dies.
;;
;; No change hook is used.  A buffer's whole text is sent when its
;; modification tick has moved, so no way of editing can put the
;; server's copy out of step.  Diagnostics are shown only for the text
;; that they were made from; until then Flymake keeps the old ones.

;;; Code:

(require 'cl-lib)
(require 'seqpoint-display)
(require 'seqpoint-protocol)
(require 'seqpoint-server)
(require 'seqpoint-settings)

(cl-defstruct (seqpoint--session (:constructor seqpoint--make-session) (:copier nil))
  program root settings
  project-p   ; whether the root is a project's, and not merely a file's folder
  connection  ; nil while no server runs
  scope       ; as the server was last told it
  problem     ; what keeps the server from working as asked, shown in each buffer
  deaths      ; the times at which its servers died
  end-timer)

(cl-defstruct (seqpoint--document (:constructor seqpoint--make-document) (:copier nil))
  buffer uri session
  origin       ; the file name and options from which the URI and session follow
  version tick ; of the text that the server has, or nil if it has none
  diagnostics  ; for that version: a vector, or nil until they come
  report)      ; Flymake's latest callback

(defvar seqpoint--sessions nil
  "All sessions, oldest first.")

(defvar seqpoint--documents nil
  "All documents.  A buffer-local variable would be copied by `clone-buffer'.")

(defvar seqpoint--version 0
  "The last version sent.  None is used twice, even after a file is reopened.")

(defvar seqpoint--linger 60
  "The seconds that a session outlives its last buffer.
Reverting a buffer, or killing one to visit the next, must not cost the index.")

(defconst seqpoint--most-deaths 3
  "A server that dies this often in three minutes is not started again.")

;;;; Sessions

(defun seqpoint--documents-of (session)
  "Return the documents of SESSION."
  (seq-filter (lambda (document) (eq (seqpoint--document-session document) session)) seqpoint--documents))

(defun seqpoint--sessions-at (root)
  "Return the sessions at ROOT, oldest first."
  (seq-filter (lambda (session) (equal (seqpoint--session-root session) root)) seqpoint--sessions))

(defun seqpoint--ready-connection (session)
  "Return the connection of SESSION if it can be used."
  (when-let* ((connection (seqpoint--session-connection session)))
    (and (seqpoint--ready-p connection) connection)))

(defun seqpoint--session-for-buffer ()
  "Return the session for this buffer's project and options, made if need be."
  (let* ((project (seqpoint--project-root))
         (root (or project (and (not (file-remote-p default-directory)) (expand-file-name default-directory))))
         (settings (seqpoint--server-settings root)))
    (or (seq-find (lambda (session)
                    (and (equal (seqpoint--session-program session) seqpoint-program)
                         (equal (seqpoint--session-settings session) settings)))
                  (seqpoint--sessions-at root))
        (let ((session (seqpoint--make-session :program seqpoint-program :root root :settings settings
                                               :project-p (and project t))))
          (mapc #'seqpoint--end-session (seqpoint--sessions-at root)) ; those that only linger
          (setq seqpoint--sessions (append seqpoint--sessions (list session)))
          session))))

(defun seqpoint--scope (session)
  "Return the scope for SESSION.  Of a project's, the oldest reports closed files."
  (let ((oldest (car (seqpoint--sessions-at (seqpoint--session-root session)))))
    (if (and (seqpoint--session-project-p session) (eq session oldest))
        (or (plist-get (seqpoint--session-settings session) :scope) "workspace")
      "open")))

(defun seqpoint--settings-to-send (session)
  "Return the settings for the server of SESSION, and note their scope."
  (setf (seqpoint--session-scope session) (seqpoint--scope session))
  (plist-put (copy-sequence (seqpoint--session-settings session)) :scope (seqpoint--session-scope session)))

(defun seqpoint--start (session)
  "Start the server of SESSION, or record why it cannot be."
  (setf (seqpoint--session-problem session) nil)
  (cl-flet ((while-current (function)
              (lambda (connection &rest arguments)
                (when (eq connection (seqpoint--session-connection session))
                  (apply function session arguments)))))
    (condition-case problem
        (setf (seqpoint--session-connection session)
              (seqpoint--start-server
               (or (executable-find (seqpoint--session-program session))
                   (user-error "Cannot find %s; see `seqpoint-program'" (seqpoint--session-program session)))
               (seqpoint--session-root session) (seqpoint--settings-to-send session)
               :on-ready (while-current #'seqpoint--send-changes)
               :on-notification (while-current #'seqpoint--on-notification)
               :on-exit (while-current #'seqpoint--on-death)))
      (error (setf (seqpoint--session-problem session) (error-message-string problem))))))

(defun seqpoint--disconnect (session)
  "Stop the server of SESSION, and forget what it was told and what it said."
  (when-let* ((connection (seqpoint--session-connection session)))
    (setf (seqpoint--session-connection session) nil)
    (seqpoint--stop-server connection)
    (seqpoint--unlist connection))
  (dolist (document (seqpoint--documents-of session))
    (setf (seqpoint--document-version document) nil
          (seqpoint--document-tick document) nil
          (seqpoint--document-diagnostics document) nil)))

(defun seqpoint--given-up-p (session)
  "Return whether the servers of SESSION have died too often."
  (>= (length (seqpoint--session-deaths session)) seqpoint--most-deaths))

(defun seqpoint--on-death (session how)
  "Replace the server of SESSION, or else tell its buffers HOW it ended."
  (seqpoint--disconnect session)
  (setf (seqpoint--session-deaths session)
        (cons (float-time) (seq-filter (lambda (time) (< (- (float-time) time) 180))
                                       (seqpoint--session-deaths session))))
  (cond ((not (seqpoint--documents-of session)) (seqpoint--end-session session))
        ((seqpoint--given-up-p session)
         (setf (seqpoint--session-problem session) (concat how ".  M-x seqpoint-restart tries again")))
        (t (seqpoint--start session)))
  (mapc #'seqpoint--report (seqpoint--documents-of session)))

(defun seqpoint--end-session (session)
  "End SESSION, unless it has documents."
  (unless (seqpoint--documents-of session)
    (setq seqpoint--sessions (remq session seqpoint--sessions))
    (seqpoint--disconnect session)
    (mapc #'seqpoint--send-changes seqpoint--sessions))) ; another may now be the oldest

;;;; Documents

(defun seqpoint--document-here ()
  "Return the document of this buffer, or nil."
  (cl-find (current-buffer) seqpoint--documents :key #'seqpoint--document-buffer))

(defun seqpoint--document-at (uri)
  "Return the document that has URI, or nil."
  (cl-find uri seqpoint--documents :key #'seqpoint--document-uri :test #'equal))

(defun seqpoint--buffer-uri ()
  "Return a URI for this buffer that no other document has."
  (let ((uri (and buffer-file-name (not (file-remote-p buffer-file-name))
                  (seqpoint--file-uri (expand-file-name buffer-file-name)))))
    (if (and uri (not (seqpoint--document-at uri)))
        uri
      (format "untitled:buffer-%d" (cl-incf seqpoint--version)))))

(defun seqpoint--open ()
  "Return this buffer's document, made anew if its name or options have changed."
  (let ((document (seqpoint--document-here))
        (origin (list buffer-file-name default-directory seqpoint-program seqpoint-arguments seqpoint-settings)))
    (if (and document (equal origin (seqpoint--document-origin document)))
        document
      (seqpoint--close)
      (let* ((session (seqpoint--session-for-buffer))
             (opened (seqpoint--make-document :buffer (current-buffer) :uri (seqpoint--buffer-uri) :session session
                                              :origin (copy-tree origin t))))
        (push opened seqpoint--documents)
        (when document
          (setf (seqpoint--document-report opened) (seqpoint--document-report document))
          (seqpoint--end-session (seqpoint--document-session document)))
        (seqpoint--set-open t)
        (add-hook 'kill-buffer-hook #'seqpoint--close nil t)
        (add-hook 'change-major-mode-hook #'seqpoint--close nil t)
        (add-hook 'after-save-hook #'seqpoint--saved nil t)
        (add-hook 'after-revert-hook #'seqpoint--saved nil t)
        opened))))

(defun seqpoint--close ()
  "Withdraw this buffer from its server, which then reads the file again."
  (when-let* ((document (seqpoint--document-here)))
    (seqpoint--set-open nil)
    (seqpoint--drop document)))

(defun seqpoint--drop (document)
  "Close DOCUMENT, whose buffer may be dead."
  (let ((session (seqpoint--document-session document)))
    (setq seqpoint--documents (remq document seqpoint--documents))
    (seqpoint--tell document :textDocument/didClose)
    (unless (seqpoint--documents-of session)
      (when-let* ((timer (seqpoint--session-end-timer session)))
        (cancel-timer timer))
      (setf (seqpoint--session-end-timer session)
            (run-with-timer seqpoint--linger nil #'seqpoint--end-session session)))))

(defun seqpoint--tell (document method)
  "Send METHOD about DOCUMENT, if the server has it open."
  (when-let* (((seqpoint--document-version document))
              (connection (seqpoint--ready-connection (seqpoint--document-session document))))
    (seqpoint--notify connection method `(:textDocument (:uri ,(seqpoint--document-uri document))))))

(defun seqpoint--saved ()
  "Tell the server that this buffer is as on disk, and so no line is half typed."
  (when-let* ((document (seqpoint--document-here)))
    (seqpoint--send-changes (seqpoint--document-session document))
    (seqpoint--tell document :textDocument/didSave)))

(defun seqpoint--sync ()
  "Bring a server up to date with this buffer, and return the document.
A server that is still starting is brought up to date when it is ready."
  (let* ((document (seqpoint--open))
         (session (seqpoint--document-session document)))
    (unless (or (seqpoint--session-connection session) (seqpoint--given-up-p session))
      (seqpoint--start session))
    (seqpoint--send-changes session)
    document))

(defun seqpoint--send-changes (session)
  "Send what has changed in SESSION.
That includes hidden buffers, which Flymake leaves alone and which may
hold a callee."
  (when-let* ((connection (seqpoint--ready-connection session)))
    (unless (equal (seqpoint--session-scope session) (seqpoint--scope session))
      (seqpoint--notify connection :workspace/didChangeConfiguration
                        (list :settings (seqpoint--settings-to-send session))))
    (dolist (document (seqpoint--documents-of session))
      (cond ((not (buffer-live-p (seqpoint--document-buffer document))) (seqpoint--drop document))
            ((not (seqpoint--current-p document)) (seqpoint--send-text connection document))))))

(defun seqpoint--current-p (document)
  "Return whether the server has the present text of DOCUMENT."
  (eql (seqpoint--document-tick document) (buffer-chars-modified-tick (seqpoint--document-buffer document))))

(defun seqpoint--send-text (connection document)
  "Send the text of DOCUMENT on CONNECTION."
  (with-current-buffer (seqpoint--document-buffer document)
    (let ((known (seqpoint--document-version document))
          (identifier (list :uri (seqpoint--document-uri document) :version (cl-incf seqpoint--version)))
          (text (list :text (seqpoint--text))))
      (setf (seqpoint--document-version document) seqpoint--version
            (seqpoint--document-tick document) (buffer-chars-modified-tick)
            (seqpoint--document-diagnostics document) nil)
      (if known
          (seqpoint--notify connection :textDocument/didChange `(:textDocument ,identifier :contentChanges [,text]))
        (seqpoint--notify connection :textDocument/didOpen `(:textDocument (,@identifier :languageId "c" ,@text)))))))

;;;; What the server says

(defun seqpoint--on-notification (session method params)
  "Act on the notification METHOD, with PARAMS, from the server of SESSION."
  (pcase method
    ('textDocument/publishDiagnostics (apply #'seqpoint--on-diagnostics session params))
    ('window/showMessage
     (if (seqpoint--ready-connection session)
         (message "%s" (plist-get params :message))
       ;; Before it is initialized the server speaks only of wrong settings, which last as long as the session.
       (setf (seqpoint--session-problem session) (string-remove-prefix "seqpoint: " (plist-get params :message)))))))

(cl-defun seqpoint--on-diagnostics (session &key uri version diagnostics &allow-other-keys)
  "Show the DIAGNOSTICS of SESSION for URI.  Only an open file's have a VERSION."
  (let ((document (seqpoint--document-at uri))
        (file (seqpoint--uri-file uri))
        (root (seqpoint--session-root session)))
    (cond ((and version document (eql version (seqpoint--document-version document)))
           (setf (seqpoint--document-diagnostics document) diagnostics)
           (seqpoint--report document)
           (when (and file root)
             (seqpoint--list-closed-file (seqpoint--session-connection session) root file nil)))
          ((and (not version) file root)
           (seqpoint--list-closed-file (seqpoint--session-connection session) root file diagnostics)))))

(defun seqpoint--report (document)
  "Give Flymake what is known of the present text of DOCUMENT, if anything is."
  (let* ((buffer (seqpoint--document-buffer document))
         (session (seqpoint--document-session document))
         (problem (seqpoint--session-problem session))
         (diagnostics (seqpoint--document-diagnostics document)))
    (when (and (buffer-live-p buffer)
               (seqpoint--document-report document)
               (or (not (seqpoint--session-connection session)) (and diagnostics (seqpoint--current-p document))))
      (with-current-buffer buffer
        (seqpoint--replace-diagnostics (seqpoint--document-report document) problem diagnostics
                                       (seqpoint--document-uri document))))))

(defun seqpoint--replace-diagnostics (report problem &optional diagnostics uri)
  "Call REPORT with a warning of PROBLEM, if any, and the LSP DIAGNOSTICS for URI."
  (seqpoint--mark-other-accesses diagnostics uri)
  (seqpoint--widened
    (funcall report
             (append (and problem (list (seqpoint--make-diagnostic '(1 . 1) :warning (concat "seqpoint: " problem))))
                     (mapcar #'seqpoint--diagnostic diagnostics))
             ;; Without a region, a second report would be added to the first.
             :region (cons (point-min) (point-max)))))

(provide 'seqpoint-session)
;;; seqpoint-session.el ends here
