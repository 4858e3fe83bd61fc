;;; seqpoint-display.el --- Findings in buffers and in Flymake's project list  -*- lexical-binding: t; -*-

;;; Commentary:

;; What is shown of the server's diagnostics, whether they came through
;; Eglot or through the backend's own connection.

;;; Code:

(require 'cl-lib)
(require 'flymake)
(require 'seqpoint-protocol)

(defface seqpoint-other-access '((t :underline t))
  "The access that a finding conflicts with."
  :group 'seqpoint)

(defface seqpoint-unused '((t :inherit shadow))
  "A suppression comment that silences nothing."
  :group 'seqpoint)

;;;; Diagnostics

(defun seqpoint--type (diagnostic)
  "Return the Flymake type of the LSP DIAGNOSTIC."
  (pcase (plist-get diagnostic :severity) (1 :error) (2 :warning) (_ :note)))

(defun seqpoint--message (diagnostic)
  "Return the text of the LSP DIAGNOSTIC, with its orderings on further lines."
  (string-join (cons (format "seqpoint [%s]: %s" (plist-get diagnostic :code) (plist-get diagnostic :message))
                     (mapcar (lambda (steps) (concat "Permitted ordering: " steps))
                             (plist-get (plist-get diagnostic :data) :orderings)))
               "\n"))

(defun seqpoint--code-in (text)
  "Return the code that TEXT names, if it holds one of seqpoint's messages."
  (when (string-match "seqpoint \\[\\([^]]+\\)\\]" text)
    (match-string 1 text)))

(defun seqpoint--code-at-point ()
  "Return the code of a finding at point, or nil."
  (seq-some (lambda (diagnostic) (seqpoint--code-in (flymake-diagnostic-text diagnostic)))
            (flymake-diagnostics (point))))

(defun seqpoint--make-diagnostic (region type text &optional face)
  "Return a Flymake diagnostic of TYPE, with TEXT and FACE, on REGION.
Flymake would drop an empty region, so that is given a character."
  (pcase-let ((`(,begin . ,end) region))
    (when (= begin end)
      (if (<= end (buffer-size))
          (cl-incf end)
        (setq begin (max 1 (1- begin)))))
    (flymake-make-diagnostic (current-buffer) begin end type text nil (and face `((face . ,face))))))

(defun seqpoint--diagnostic (diagnostic)
  "Return the LSP DIAGNOSTIC as one of Flymake's in this buffer."
  (let ((unnecessary (seq-contains-p (plist-get diagnostic :tags) 1)))
    (seqpoint--make-diagnostic (seqpoint--region (plist-get diagnostic :range)) (seqpoint--type diagnostic)
                               (seqpoint--message diagnostic) (and unnecessary 'seqpoint-unused))))

;;;; The other access

(defun seqpoint--mark-other-accesses (diagnostics &optional uri)
  "Mark the other access of each of the LSP DIAGNOSTICS for URI, and no more."
  (seqpoint--widened
    (remove-overlays nil nil 'seqpoint-other-access t)
    (seq-doseq (diagnostic diagnostics)
      (when-let* ((other (car (append (plist-get diagnostic :relatedInformation) nil)))
                  (location (plist-get other :location))
                  ((equal (plist-get location :uri) uri))
                  (region (seqpoint--region (plist-get location :range)))
                  (overlay (make-overlay (car region) (cdr region))))
        (overlay-put overlay 'seqpoint-other-access t)
        (overlay-put overlay 'face 'seqpoint-other-access)
        (overlay-put overlay 'help-echo (plist-get other :message))
        (overlay-put overlay 'evaporate t)))))

;;;; Closed files

(defvar seqpoint--closed-files (make-hash-table :test #'equal)
  "For each closed file with findings, (CONNECTION . FLYMAKE-DIAGNOSTICS).")

(defvar-local seqpoint--open-p nil
  "Whether a server reports on this buffer, and so not on its file.")

(defvar seqpoint--listed nil
  "The entries that seqpoint has put in `flymake-list-only-diagnostics'.")

(defvar seqpoint--list-timer nil
  "The timer of a pending `seqpoint--update-list'.")

(defun seqpoint--set-open (open)
  "Record whether this buffer is OPEN in a server."
  (setq seqpoint--open-p open)
  (unless open
    (seqpoint--mark-other-accesses nil))
  (seqpoint--update-list-soon))

(defun seqpoint--list-closed-file (connection root file diagnostics)
  "List the LSP DIAGNOSTICS that CONNECTION, at ROOT, has for the closed FILE."
  ;; Flymake lists only the names that start with the root as Emacs spells it.
  (let ((resolved (file-truename root)))
    (when (string-prefix-p resolved file)
      (setq file (expand-file-name (string-remove-prefix resolved file) root))))
  (cl-flet ((listed (diagnostic)
              (let ((start (plist-get (plist-get diagnostic :range) :start)))
                (flymake-make-diagnostic file (cons (1+ (plist-get start :line)) (1+ (plist-get start :character))) nil
                                         (seqpoint--type diagnostic) (seqpoint--message diagnostic)))))
    (cond ((not (seq-empty-p diagnostics))
           (puthash file (cons connection (mapcar #'listed diagnostics)) seqpoint--closed-files))
          ((eq connection (car (gethash file seqpoint--closed-files)))
           (remhash file seqpoint--closed-files))))
  (seqpoint--update-list-soon))

(defun seqpoint--unlist (connection)
  "Withdraw all that CONNECTION has listed."
  (maphash (lambda (file found)
             (when (eq connection (car found))
               (remhash file seqpoint--closed-files)))
           seqpoint--closed-files)
  (seqpoint--update-list-soon))

(defun seqpoint--update-list-soon ()
  "Update the project list, once for a burst of changes."
  (unless seqpoint--list-timer
    (setq seqpoint--list-timer (run-with-timer 0.1 nil #'seqpoint--update-list))))

(defun seqpoint--list-key (file)
  "Return a spelling of FILE that only seqpoint uses.
Eglot replaces the entry under the usual one whenever clangd speaks of
the file, as it does when the file is closed."
  (concat (file-name-directory file) "./" (file-name-nondirectory file)))

(defun seqpoint--update-list ()
  "Give Flymake the findings of closed files, and redraw its project lists."
  (setq seqpoint--list-timer nil)
  (let ((open (cl-loop for buffer in (buffer-list)
                       when (and (buffer-file-name buffer) (buffer-local-value 'seqpoint--open-p buffer))
                       collect (buffer-file-name buffer)))
        entries)
    (maphash (lambda (file found)
               (unless (member file open)
                 (push (cons (seqpoint--list-key file) (cdr found)) entries)))
             seqpoint--closed-files)
    (setq entries (seq-sort-by #'car #'string< entries))
    (unless (equal entries seqpoint--listed)
      (setq flymake-list-only-diagnostics
            (append (seq-remove (lambda (entry) (memq entry seqpoint--listed)) flymake-list-only-diagnostics) entries))
      (setq seqpoint--listed entries)
      (dolist (buffer (buffer-list))
        (with-current-buffer buffer
          (when (derived-mode-p 'flymake-project-diagnostics-mode)
            (revert-buffer)))))))

(provide 'seqpoint-display)
;;; seqpoint-display.el ends here
