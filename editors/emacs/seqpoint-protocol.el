;;; seqpoint-protocol.el --- Names, positions and edits in LSP's terms  -*- lexical-binding: t; -*-

;;; Commentary:

;; The server sees a buffer's whole text, so these functions ignore
;; narrowing.  Its columns count UTF-16 code units.

;;; Code:

(require 'seq)
(require 'subr-x)
(require 'url-util)

(defmacro seqpoint--widened (&rest body)
  "Run BODY on the whole buffer, and restore point and narrowing."
  (declare (indent 0) (debug t))
  `(save-excursion
     (save-restriction
       (widen)
       (let ((inhibit-field-text-motion t))
         ,@body))))

(defun seqpoint--file-uri (file)
  "Return the URI of FILE, an absolute name."
  (concat (if (string-prefix-p "/" file) "file://" "file:///")
          (mapconcat #'url-hexify-string (split-string file "/") "/")))

(defun seqpoint--uri-file (uri)
  "Return the file that URI names, or nil if it names none."
  (when (string-prefix-p "file:///" uri)
    (let* ((bytes (url-unhex-string (encode-coding-string (string-remove-prefix "file://" uri) 'utf-8) t))
           (path (decode-coding-string bytes 'utf-8-unix)))
      (expand-file-name (if (eq system-type 'windows-nt) (substring path 1) path)))))

(defun seqpoint--text ()
  "Return the buffer's text, with a stand-in of one column for what cannot be sent.
JSON cannot hold bytes that are not UTF-8.  A lone carriage return
would end a line for the server, and does not for Emacs."
  (let ((text (seqpoint--widened (buffer-substring-no-properties (point-min) (point-max)))))
    (with-temp-buffer
      (insert (string-to-multibyte text))
      (goto-char (point-min))
      (while (progn (skip-chars-forward "\x01-\x0c\x0e-\ud7ff\ue000-\U0010ffff") (not (eobp)))
        (if (looking-at-p "\r\n")
            (forward-char)
          (insert (if (eq (char-after) ?\r) ?\s ?\ufffd))
          (delete-char 1)))
      (buffer-string))))

(defun seqpoint--width (character)
  "Return the number of columns that the server counts for CHARACTER."
  (if (<= #x10000 character #x10ffff) 2 1))

(defun seqpoint--position (point)
  "Return the LSP position of POINT."
  (seqpoint--widened
    (goto-char point)
    (list :line (1- (line-number-at-pos))
          :character (seq-reduce (lambda (sum character) (+ sum (seqpoint--width character)))
                                 (buffer-substring-no-properties (line-beginning-position) point) 0))))

(defun seqpoint--point (position)
  "Return the point at the LSP POSITION, or at the end of its line."
  (seqpoint--widened
    (goto-char (point-min))
    (forward-line (plist-get position :line))
    (let ((columns (plist-get position :character)))
      (while (and (> columns 0) (not (eolp)))
        (setq columns (- columns (seqpoint--width (char-after))))
        (forward-char)))
    (point)))

(defun seqpoint--region (range)
  "Return the LSP RANGE as (BEGIN . END)."
  (cons (seqpoint--point (plist-get range :start)) (seqpoint--point (plist-get range :end))))

(defun seqpoint--apply-edit (edit)
  "Make the changes of EDIT, a WorkspaceEdit for this buffer: all or none."
  (let* ((edits (if-let* ((versioned (plist-get edit :documentChanges)))
                    (plist-get (elt versioned 0) :edits)
                  (cadr (plist-get edit :changes))))
         (changes (mapcar (lambda (change)
                            (cons (seqpoint--region (plist-get change :range)) (plist-get change :newText)))
                          edits)))
    (seqpoint--widened
      (atomic-change-group
        ;; Last first, so that no change moves those still to be made.
        (pcase-dolist (`((,begin . ,end) . ,text) (nreverse (seq-sort-by #'caar #'< changes)))
          (goto-char begin)
          (delete-region begin end)
          (insert text))))))

(provide 'seqpoint-protocol)
;;; seqpoint-protocol.el ends here
