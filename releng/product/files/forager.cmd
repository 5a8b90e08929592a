@echo off
rem Starts Forager. FORAGER_OPTS holds options for Java, such as -Xmx8g.
setlocal
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" --version >nul 2>&1
if errorlevel 1 (
  echo error: Forager needs Java 21 or later. Install it, or set JAVA_HOME. 1>&2
  exit /b 1
)
"%JAVA%" -XX:+UseSerialGC -Djava.awt.headless=true -Dguice_bytecode_gen_option=DISABLED %FORAGER_OPTS% -cp "%~dp0lib\forager.jar" org.forager.cli.Main %*
exit /b %ERRORLEVEL%
