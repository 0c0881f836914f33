@echo off
rem Runs the command line from an unpacked archive. Needs Java 17 or later; JAVA_OPTS is passed on.
setlocal
set "TLISD_HOME=%~dp0.."
set "TOOLS="
if defined JAVA_HOME set "TOOLS=%JAVA_HOME%\bin\"
if "%~1"=="jshell" goto jshell

set OPENBLAS_NUM_THREADS=1
"%TOOLS%java" "@%TLISD_HOME%\conf\jvm.options" %JAVA_OPTS% -cp "%TLISD_HOME%\lib\*" io.github.tlisd.cli.Main %*
exit /b %ERRORLEVEL%

:jshell
"%TOOLS%jshell" -R-XX:+IgnoreUnrecognizedVMOptions -R--enable-native-access=ALL-UNNAMED -R--sun-misc-unsafe-memory-access=allow --class-path "%TLISD_HOME%\lib\*" --startup DEFAULT --startup "%TLISD_HOME%\conf\tlisd.jsh" %2 %3 %4 %5 %6 %7 %8 %9
exit /b %ERRORLEVEL%
