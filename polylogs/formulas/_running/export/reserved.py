"""The identifiers that a procedure must leave alone.

In C these include the names of the standard library, whose place a function would take in the
whole program. A test compares them with the system's headers. Each word here is a pattern.
"""

import re

_KEYWORDS_OF_C = r"""
    alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await
    co_return co_yield compl complex concept const const_cast consteval constexpr constinit continue
    decltype default defined delete do double dynamic_cast else enum explicit export extern false
    float for friend goto if imaginary import inline int linux long main module mutable namespace
    new noexcept noreturn not not_eq nullptr operator or or_eq private protected public register
    reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast
    std struct switch template this thread_local throw true try typedef typeid typename typeof
    typeof_unqual union unix unsigned using virtual void volatile while xor xor_eq i386
"""
#: Each has a form for every floating type, and many a complex one.
_MATHEMATICS = r"""
    a?(cos|sin|tan)(h|pi)? abs atan2 canonicalize cbrt ceil conj copysign drem erfc?
    exp(2|10)?(m1)? f(abs|dim|ma|mod) f(max|min)(mag|imum\w*)? finite frexp [lt]?gamma hypot ilogb
    [jy][01n] ldexp llogb log(2|10|b|1p)? l{0,2}(rint|round) modf nan nearbyint
    next(after|down|toward|up) pow(10)? remainder remquo roundeven scalb(l?n)? significand
    floor sincos sqrt trunc u?fromfpx? [gs]etpayload(sig)? totalorder(mag)?
"""
_FAMILIES_OF_C = r"""
    (?i:polylogs)_\w* (?!formula_)[a-z]\w+_t [A-Z][A-Z0-9_]+_(MAX|MIN|WIDTH) U?INT\w+_C
    c(arg|imag|proj|real)(f|l|f\d+x?)? lgamma\w*_r str\w+_np (FLT|DEC)\d+X?_\w+ CLONE_\w+
    (f|d|f\d+x?)(add|sub|mul|div|fma|sqrt)(l|f\d+x?)? (CMPLX|SNAN|HUGE_VAL)\w*
    M_(E|PI|PI_[24]|[12]_PI|2_SQRTPI|LN2|LN10|LOG2E|LOG10E|SQRT2|SQRT1_2)(f|l|f\d+x?)?
    (ADJ|CLOCK|CPU|DBL|FD|FE|FLT|FP|LC|LDBL|MATH|MOD|PTHREAD|SCHED|SEEK|STA)_\w+
    (PRI|SCN)[diouxX][0-9FLMP]\w* SIG(?!MA|N)[A-Z_]\w+
    (atomic|clock|cnd|mtx|posix|pthread|sched|thrd|timer|tss|va)_\w+
    (str|wcs)to(d|f|l|ld|ll|q|ul|ull|uq|[iu]max|f\d+x?) strfrom\w+ [dejlmns]rand48
    (v?(as|d|f|fw|s|sn|sw|w)?)(printf|scanf) (hto[bl]e\d+|[bl]e\d+toh)
    fe(clear|disable|enable|get|hold|raise|set|test|update)\w+
"""
_LIBRARY_OF_C = r"""
    a64l abort accept access alarm aligned_alloc alloca arc4random arc4random_buf arc4random_uniform
    asctime assert assert_perror at_quick_exit atexit atof atoi atol atoll basename bcmp bcopy bind
    brk bsearch btowc bzero calloc canonicalize_file_name clearenv clearerr clock close connect
    crypt ctermid ctime cuserid daemon daylight difftime div dup duplocale dysize ecvt environ err
    errno error errx exit explicit_bzero fclose fcloseall fcvt fd_mask fd_set fdopen feof ferror
    fflush ffs ffsl ffsll fgetc fgetpos fgets fgetwc fgetws fileno flockfile fmemopen fopen
    fopencookie fork fpclassify fputc fputs fputwc fputws fread free freelocale freopen fseek fseeko
    fsetpos ftell ftello ftrylockfile funlockfile fwide fwrite gcvt getc getchar getdate getdate_err
    getdelim getenv getline getloadavg getopt getpid getpt getsubopt getw getwc getwchar gmtime
    grantpt imaxabs imaxdiv index initstate isalnum isalpha isascii isatty isblank iscanonical
    iscntrl isctype isdigit iseqsig isfinite isgraph isgreater isgreaterequal isinf isinff isinfl
    isless islessequal islessgreater islower isnan isnanf isnanl isnormal isprint ispunct
    issignaling isspace issubnormal isunordered isupper iswalnum iswalpha iswblank iswcntrl iswctype
    iswdigit iswgraph iswlower iswprint iswpunct iswspace iswupper iswxdigit isxdigit iszero jmp_buf
    kill l64a labs lcong48 ldiv link listen llabs lldiv localeconv localtime longjmp malloc
    math_errhandling mblen mbrlen mbrtowc mbsinit mbsnrtowcs mbsrtowcs mbstowcs mbtowc memccpy
    memchr memcmp memcpy memfrob memmem memmove mempcpy memrchr memset mkdtemp mkostemp mkostemps
    mkstemp mkstemps mktemp mktime mmap munmap nanosleep newlocale nice obstack_printf
    obstack_vprintf offsetof on_exit open open_memstream open_wmemstream optarg optind pause pclose
    perror pipe poll popen program_invocation_name program_invocation_short_name pselect ptsname
    putc putchar putenv puts putw putwc putwchar qecvt qfcvt qgcvt qsort quick_exit raise rand
    random rawmemchr read realloc reallocarray realpath recv remove rename renameat renameat2 rewind
    rindex rpmatch sbrk secure_getenv seed48 select send setbuf setbuffer setenv setjmp setlinebuf
    setlocale setstate setvbuf sigjmp_buf siglongjmp signal signbit signgam sigsetjmp sleep socket
    srand srandom stat stderr stdin stdout stpcpy stpncpy strcasecmp strcasestr strcat strchr
    strchrnul strcmp strcoll strcpy strcspn strdup strdupa strerror strfry strftime strlen
    strncasecmp strncat strncmp strncpy strndup strndupa strnlen strpbrk strptime strrchr strsep
    strsignal strspn strstr strtok strverscmp strxfrm swab sync syscall sysconf system tempnam time
    timegm timelocal times timespec_get timespec_getres timezone tmpfile tmpnam toascii tolower
    toupper towctrans towlower towupper truncate tzname tzset u_char u_int u_long u_short uint ulong
    ungetc ungetwc unlink unlockpt unsetenv uselocale ushort usleep valloc wait warn warnx wcpcpy
    wcpncpy wcrtomb wcscasecmp wcscat wcschr wcschrnul wcscmp wcscoll wcscpy wcscspn wcsdup wcsftime
    wcslen wcsncasecmp wcsncat wcsncmp wcsncpy wcsnlen wcsnrtombs wcspbrk wcsrchr wcsrtombs wcsspn
    wcsstr wcstok wcstombs wcswcs wcswidth wcsxfrm wctob wctomb wctrans wctype wcwidth wmemchr
    wmemcmp wmemcpy wmemmove wmempcpy wmemset write BIG_ENDIAN BUFSIZ BYTE_ORDER CHAR_BIT
    CLOCKS_PER_SEC DECIMAL_DIG E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EADV EAFNOSUPPORT EAGAIN
    EALREADY EBADE EBADF EBADFD EBADMSG EBADR EBADRQC EBADSLT EBFONT EBUSY ECANCELED ECHILD ECHRNG
    ECOMM ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDEADLOCK EDESTADDRREQ EDOM EDOTDOT EDQUOT
    EEXIST EFAULT EFBIG EHOSTDOWN EHOSTUNREACH EHWPOISON EIDRM EILSEQ EINPROGRESS EINTR EINVAL EIO
    EISCONN EISDIR EISNAM EKEYEXPIRED EKEYREJECTED EKEYREVOKED EL2HLT EL2NSYNC EL3HLT EL3RST ELIBACC
    ELIBBAD ELIBEXEC ELIBMAX ELIBSCN ELNRNG ELOOP EMEDIUMTYPE EMFILE EMLINK EMSGSIZE EMULTIHOP
    ENAMETOOLONG ENAVAIL ENETDOWN ENETRESET ENETUNREACH ENFILE ENOANO ENOBUFS ENOCSI ENODATA ENODEV
    ENOENT ENOEXEC ENOKEY ENOLCK ENOLINK ENOMEDIUM ENOMEM ENOMSG ENONET ENOPKG ENOPROTOOPT ENOSPC
    ENOSR ENOSTR ENOSYS ENOTBLK ENOTCONN ENOTDIR ENOTEMPTY ENOTNAM ENOTRECOVERABLE ENOTSOCK ENOTSUP
    ENOTTY ENOTUNIQ ENXIO EOF EOPNOTSUPP EOVERFLOW EOWNERDEAD EPERM EPFNOSUPPORT EPIPE EPROTO
    EPROTONOSUPPORT EPROTOTYPE ERANGE EREMCHG EREMOTE EREMOTEIO ERESTART ERFKILL EROFS ESHUTDOWN
    ESOCKTNOSUPPORT ESPIPE ESRCH ESRMNT ESTALE ESTRPIPE ETIME ETIMEDOUT ETOOMANYREFS ETXTBSY EUCLEAN
    EUNATCH EUSERS EWOULDBLOCK EXDEV EXFULL EXIT_FAILURE EXIT_SUCCESS FILE I INFINITY LITTLE_ENDIAN
    LONG_BIT L_ctermid L_cuserid L_tmpnam MAXFLOAT MAX_CANON MAX_INPUT NAN NFDBITS NL_ARGMAX
    NL_LANGMAX NL_MSGMAX NL_NMAX NL_SETMAX NL_TEXTMAX NR_OPEN NULL NZERO PDP_ENDIAN PIPE_BUF
    P_tmpdir RENAME_EXCHANGE RENAME_NOREPLACE RENAME_WHITEOUT TIMER_ABSTIME TIME_UTC WCONTINUED WEOF
    WEXITED WEXITSTATUS WIFCONTINUED WIFEXITED WIFSIGNALED WIFSTOPPED WNOHANG WNOWAIT WORD_BIT
    WSTOPPED WSTOPSIG WTERMSIG WUNTRACED
"""
_WORDS_OF_FORTRAN = r"""
    allocatable allocate associate backspace block call case character class close common complex
    contains continue critical cycle data deallocate dimension do else elseif elsewhere end enddo
    endfile endif entry enum equivalence exit external flush forall format function goto if
    implicit import include inquire integer intent interface intrinsic module namelist none
    nullify open optional parameter pause pointer print private procedure program public read
    recursive return rewind save select stop submodule subroutine target then type use wait where
    while write

    abs achar a?(cos|sin|tan)(d|h|pi)? adjust[lr] aimag aint all allocated anint any associated
    atan2(d|pi)? bessel_[jy][01n] b[gl][et] bit_size btest ceiling char cmplx command_argument_count
    conjg coshape count cpu_time cshift date_and_time dble digits dim dot_product dprod dshift[lr]
    eoshift epsilon erf erfc erfc_scaled event_query execute_command_line exp exponent
    extends_type_of failed_images findloc floor fraction gamma get_command(_argument)?
    get_environment_variable get_team huge hypot iachar iall iand iany ibclr ibits ibset ichar ieor
    image_(index|status) index int ior iparity is_contiguous is_iostat_(end|eor) ishftc? kind
    [lu](co)?bound leadz len len_trim l[gl][et] log log10 log_gamma logical mask[lr] matmul
    (max|min)(exponent|loc|val)? merge merge_bits mod modulo move_alloc mvbits nearest new_line nint
    norm2 not null num_images out_of_range pack parity popcnt poppar precision present product radix
    random_(init|number|seed) range rank real reduce repeat reshape rrspacing same_type_as scale
    scan selected_\w+_kind set_exponent shape shift[alr] sign size spacing split spread sqrt
    stopped_images storage_size sum system_clock team_number this_image tiny tokenize trailz
    transfer transpose trim unpack verify

    [cdi]abs alog alog10 amod a?(max|min)[01] d(max|min)1 c(cos|exp|log|sin|sqrt) [di]dim [di]sign
    d(acos|asin|atan2?|cosh?|exp|int|log|log10|mod|nint|prod|sinh?|sqrt|tanh?) float idn?int ifix
    sngl

    (polylogs|atomic|ieee|iso)_\w* co_(broadcast|max|min|reduce|sum)
    c_(associated|bool|char|double|f_\w+|float|fun\w+|int\w*|loc|long\w*|null_\w+|ptr|size\w+)
    c_(double|float)_complex
"""
#: Those of the exported subroutines. gfortran confuses them with a generic name of the module.
_LOCALS_OF_FORTRAN = "bits_[0-9a-f]{16} code nan prepared results? status tape variables"


def _any_of(patterns: str) -> str:
    return "|".join(patterns.split())


IN_C = re.compile(
    rf"{_any_of(_KEYWORDS_OF_C)}|c?({_any_of(_MATHEMATICS)})(f|l|f\d+x?)?"
    rf"|({_any_of(_FAMILIES_OF_C + _LIBRARY_OF_C)})(64|_l|_r|_unlocked)?"
)
#: In small letters.
IN_FORTRAN = re.compile(_any_of(_WORDS_OF_FORTRAN + _LOCALS_OF_FORTRAN))
