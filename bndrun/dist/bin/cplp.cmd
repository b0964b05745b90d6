@echo off
rem Runs CPLP with the Java in JAVA_HOME or on the path, and the options in JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java"

"%JAVA%" -fullversion >nul 2>&1
if errorlevel 1 (
  echo cplp: Java was not found. Install Java 17 or newer, and put it on the path or set JAVA_HOME. 1>&2
  exit /b 1
)
rem Java 8 calls itself 1.8, and so counts as 1.
set "VERSION=17"
for /f "tokens=4 delims=.+- " %%v in ('call "%JAVA%" -fullversion 2^>^&1') do set "VERSION=%%v"
set "VERSION=%VERSION:"=%"
if %VERSION% lss 17 (
  echo cplp: this Java is too old. Install Java 17 or newer, and put it on the path or set JAVA_HOME. 1>&2
  exit /b 1
)

rem Newer Javas warn at every start of what Felix and SQLite do.
set "QUIET="
if %VERSION% geq 24 set "QUIET=--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED"

"%JAVA%" -Dcplp.interactive=true %QUIET% %JAVA_OPTS% -jar "%~dp0..\lib\cplp.jar" %*
exit /b %errorlevel%
