;;; seqpoint-server.el --- One run of `seqpoint lsp'  -*- lexical-binding: t; -*-

;;; Commentary:

;; Starts, initializes and stops a server process, and tells its owner
;; what happens.  It knows nothing of buffers.

;;; Code:

(require 'cl-lib)
(require 'jsonrpc)
(require 'seqpoint-protocol)

(defclass seqpoint--connection (jsonrpc-process-connection)
  ((child :accessor seqpoint--process :documentation "The server's process.")
   (ready :initform nil :accessor seqpoint--ready-p :documentation "Whether it is initialized and not stopping."))
  :documentation "A connection to a server that Eglot does not manage.")

(defvar seqpoint--patience 30
  "The seconds that a server is given to answer.")

(defvar seqpoint--starts 0
  "The number of servers started, which keeps their buffers' names apart.")

(defun seqpoint--notify (connection method params)
  "Send METHOD with PARAMS on CONNECTION, unless its server has just died."
  (condition-case problem
      (jsonrpc-notify connection method params)
    (error (when (jsonrpc-running-p connection)
             (signal (car problem) (cdr problem))))))

(cl-defun seqpoint--start-server (program root settings &key on-ready on-notification on-exit)
  "Start PROGRAM at ROOT, if any, with SETTINGS, and return the connection.
Each callback is given the connection first.  ON-NOTIFICATION also gets a
method and its parameters, and must not send: jsonrpc.el is still reading.
ON-EXIT also gets a sentence on how the server ended."
  (let* ((name (format "seqpoint %d" (cl-incf seqpoint--starts)))
         (default-directory (if (and root (file-directory-p root)) root temporary-file-directory))
         (errors (get-buffer-create (format "*%s stderr*" name))) ; jsonrpc.el expects this name
         (process (condition-case problem
                      (make-process :name name :command (list program "lsp") :stderr errors
                                    :connection-type 'pipe :coding 'utf-8-emacs-unix :noquery t)
                    (error (seqpoint--kill-buffers errors)
                           (signal (car problem) (cdr problem)))))
         (connection
          (apply #'make-instance 'seqpoint--connection
                 :name name :process process :notification-dispatcher on-notification
                 :on-shutdown (lambda (connection)
                                (setf (seqpoint--ready-p connection) nil)
                                (run-with-timer 0 nil #'seqpoint--after-exit connection on-exit))
                 ;; A log of the messages would hold a copy of the buffer for each edit.
                 (if (slot-exists-p 'jsonrpc-connection '-events-buffer-config)
                     '(:events-buffer-config (:size 0))
                   '(:events-buffer-scrollback-size 0)))))
    (setf (seqpoint--process connection) process)
    (seqpoint--initialize connection root settings on-ready)
    connection))

(defun seqpoint--initialize (connection root settings on-ready)
  "Initialize CONNECTION with ROOT and SETTINGS, then call ON-READY."
  (cl-flet ((give-up (&rest _) (delete-process (seqpoint--process connection)))
            (go-on ()
              (when (jsonrpc-running-p connection)
                (seqpoint--notify connection :initialized (make-hash-table))
                (setf (seqpoint--ready-p connection) t)
                (funcall on-ready connection))))
    (condition-case nil
        (jsonrpc-async-request
         connection :initialize
         (list :processId (emacs-pid)
               :rootUri (and root (seqpoint--file-uri (directory-file-name root)))
               :initializationOptions settings
               :capabilities '(:textDocument (:publishDiagnostics
                                              (:relatedInformation t :versionSupport t :tagSupport (:valueSet [1])))))
         :success-fn (lambda (_) (run-with-timer 0 nil #'go-on))
         :error-fn #'give-up :timeout-fn #'give-up :timeout seqpoint--patience)
      (error (give-up)))))

(defun seqpoint--stop-server (connection)
  "Ask the server of CONNECTION to exit, and end it if it does not."
  (let ((process (seqpoint--process connection)))
    (if (not (and (seqpoint--ready-p connection) (process-live-p process)))
        (delete-process process)
      (setf (seqpoint--ready-p connection) nil)
      (jsonrpc-async-request connection :shutdown nil :timeout nil)
      (seqpoint--notify connection :exit nil)
      (run-with-timer 5 nil #'delete-process process))))

(defun seqpoint--after-exit (connection on-exit)
  "Keep what the ended server of CONNECTION logged, clean up, and call ON-EXIT."
  (let* ((process (seqpoint--process connection))
         (errors (jsonrpc-stderr-buffer connection))
         (log ""))
    (when (buffer-live-p errors)
      (when-let* ((pipe (get-buffer-process errors)))
        (accept-process-output pipe 0.1))
      (setq log (with-current-buffer errors (string-remove-suffix
                                             (format "\nProcess %s stderr finished\n" (jsonrpc-name connection))
                                             (buffer-string)))))
    (seqpoint--kill-buffers errors (process-buffer process) (jsonrpc-events-buffer connection))
    (unless (string-blank-p log)
      (with-current-buffer (get-buffer-create "*seqpoint log*")
        (goto-char (point-max))
        (insert log)))
    (funcall on-exit connection
             (format "The server ended with %s %d%s"
                     (if (eq (process-status process) 'signal) "signal" "status") (process-exit-status process)
                     (if (string-blank-p log) "" "; see the buffer *seqpoint log*")))))

(defun seqpoint--kill-buffers (&rest buffers)
  "Kill those of BUFFERS that are live, without asking about their processes."
  (let ((kill-buffer-query-functions nil))
    (mapc #'kill-buffer (seq-filter #'buffer-live-p buffers))))

(provide 'seqpoint-server)
;;; seqpoint-server.el ends here
