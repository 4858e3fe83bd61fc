;;; emacs-driver.el --- Play a scenario in an interactive Emacs  -*- lexical-binding: t; -*-

;; A scenario waits in a recursive edit, so that the command loop, idle timers and redisplay run as they do for a
;; user.  Its keys go through the terminal, whose keyboard is the named pipe ~/keys.

(require 'ert)

(setq make-backup-files nil create-lockfiles nil auto-save-default nil
      flymake-no-changes-timeout 0.05 eglot-send-changes-idle-time 0.05 eldoc-idle-delay 0.05)

(defun stay () "Do nothing, as a command after which ElDoc speaks." (interactive))
(eldoc-add-command 'stay)
(global-set-key (kbd "C-c s") #'stay)
(global-set-key (kbd "C-c x") #'exit-recursive-edit)

(defun send-keys (keys)
  (let ((coding-system-for-write 'utf-8-unix)
        (write-region-inhibit-fsync t))
    (write-region keys nil "~/keys" t 'silent)))

(defun press (keys)
  "Type the string KEYS, and return when their commands have run."
  (send-keys (concat keys "\C-cx"))
  (recursive-edit))

(defun run-command (command &optional answer)
  "Run COMMAND through M-x, and give ANSWER to its prompt."
  (press (format "\ex%s\r%s" command (if answer (concat answer "\r") ""))))

(defun await-function (what condition)
  (let* ((deadline (+ (float-time) 60))
         (buffer (current-buffer))
         value timer)
    (setq timer (run-with-timer
                 0.02 0.02
                 (lambda ()
                   (when (or (setq value (with-current-buffer buffer (funcall condition))) (> (float-time) deadline))
                     (cancel-timer timer)
                     (send-keys "\C-cx")))))
    (send-keys "\C-cs")
    (recursive-edit)
    (or value (error "Gave up waiting for %S" what))))

(defmacro await (condition)
  "Idle until CONDITION holds, and return its value."
  `(await-function ',condition (lambda () ,condition)))

(defun text-of (buffer)
  (if (get-buffer buffer) (with-current-buffer buffer (buffer-substring-no-properties (point-min) (point-max))) ""))

(defun finish (problem)
  "Write the result, which is a failure if there is a PROBLEM, and exit."
  (let ((diagnostics (mapcar #'flymake-diagnostic-text (flymake-diagnostics)))
        (coding-system-for-write 'utf-8-emacs-unix))
    (with-temp-file (getenv "RESULT")
      (insert (if problem
                  (format "%s\nDiagnostics: %S\n%s\n%s\n%s" problem diagnostics
                          (text-of "*Messages*") (text-of "*Flymake log*") (text-of "*seqpoint log*"))
                "PASSED"))))
  (kill-emacs 0))

(defun play ()
  ;; This also catches errors in commands, process filters and sentinels.
  (setq command-error-function (lambda (problem context _) (finish (format "%s%S" context problem))))
  (funcall (intern (concat "play-" (getenv "SCENARIO"))))
  (finish (cond ((string-match-p "Error running timer\\|Error in .*-hook\\|eldoc error" (text-of "*Messages*"))
                 "A timer or hook failed")
                ((string-search "seqpoint-flymake" (text-of "*Flymake log*"))
                 "Flymake complained of the backend"))))

(global-set-key (kbd "C-c p") (lambda () (interactive) (play)))
(add-hook 'emacs-startup-hook (lambda () (send-keys "\C-cp")))
