@echo off
rem Runs Balk from an unpacked release.
setlocal DisableDelayedExpansion

set "BALK_JAVA="
if defined JAVA_HOME set "BALK_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%j in (java.exe) do set "BALK_JAVA=%%~$PATH:j"
if not exist "%BALK_JAVA%" goto missing

"%BALK_JAVA%" -Xlog:disable -XX:+UseSerialGC -XX:-UsePerfData %BALK_JAVA_OPTIONS% -jar "%~dp0..\lib\balk.jar" %*
exit /b %ERRORLEVEL%

:missing
>&2 echo balk: Java was not found. Install Java 17 or later, or correct JAVA_HOME.
exit /b 1
