;;; seqpoint-eglot.el --- seqpoint as Eglot's server  -*- lexical-binding: t; -*-

;;; Commentary:

;; Eglot shows the diagnostics of its buffers.  This adds the marks of
;; other accesses, and takes over the list of closed files, which Eglot
;; neither redraws nor clears when a server ends.

;;; Code:

(require 'eglot)
(require 'seqpoint-display)
(require 'seqpoint-settings)

(defclass seqpoint-server (eglot-lsp-server) ()
  :documentation "The seqpoint language server.")

(defun seqpoint--contact (&rest _)
  "Return the class and command line of the server."
  (list 'seqpoint-server seqpoint-program "lsp"))

(defun seqpoint--eglot-server ()
  "Return the server that Eglot runs for this buffer, if it is seqpoint."
  (when-let* (((eglot-managed-p))
              (server (eglot-current-server)))
    (and (cl-typep server 'seqpoint-server) server)))

(cl-defmethod eglot-client-capabilities ((_server seqpoint-server))
  "Ask also for related information, whose first entry is the other access."
  (let* ((all (copy-tree (cl-call-next-method)))
         (diagnostics (plist-get (plist-get all :textDocument) :publishDiagnostics)))
    (setf (plist-get diagnostics :relatedInformation) t)
    all))

(cl-defmethod initialize-instance :after ((server seqpoint-server) &optional _slots)
  "Have what SERVER lists withdrawn when it ends."
  (add-function :after (process-sentinel (jsonrpc--process server))
                (lambda (process _event)
                  (unless (process-live-p process)
                    (seqpoint--unlist server)))))

(cl-defmethod eglot-handle-notification :around
  ((server seqpoint-server) (method (eql textDocument/publishDiagnostics))
   &key uri version diagnostics &allow-other-keys)
  "Show the DIAGNOSTICS of SERVER for URI.  Only an open file's have a VERSION."
  (when-let* ((file (seqpoint--uri-file uri)))
    (let ((buffer (and version (find-buffer-visiting file)))
          (root (expand-file-name (project-root (eglot--project server)))))
      (seqpoint--list-closed-file server root file (and (not version) diagnostics))
      (when buffer
        (with-current-buffer buffer
          (when (eq server (seqpoint--eglot-server))
            (cl-call-next-method server method :uri (seqpoint--unescape-non-ascii uri)
                                 :version version :diagnostics diagnostics)
            (seqpoint--mark-other-accesses diagnostics uri)
            (seqpoint--set-open t)
            (add-hook 'eglot-managed-mode-hook #'seqpoint--eglot-left nil t)))))))

(defun seqpoint--unescape-non-ascii (uri)
  "Return URI with the characters beyond ASCII written out.
The Eglot of Emacs 30 does not decode them, and would find no buffer."
  (replace-regexp-in-string "\\(?:%[89a-fA-F][[:xdigit:]]\\)+"
                            (lambda (escaped)
                              (save-match-data (decode-coding-string (url-unhex-string escaped) 'utf-8)))
                            uri t t))

(defun seqpoint--eglot-left ()
  "Take the marks out of a buffer that Eglot has left."
  (unless (eglot-managed-p)
    (remove-hook 'eglot-managed-mode-hook #'seqpoint--eglot-left t)
    (seqpoint--set-open nil)))

(provide 'seqpoint-eglot)
;;; seqpoint-eglot.el ends here
